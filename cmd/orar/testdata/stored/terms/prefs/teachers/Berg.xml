<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="Berg">
  <hours day="A1,A2" max="1" per="week" penalty="30"/>
  <hours day="B1,B2" max="1" per="week" penalty="30"/>
</prefs>
<!-- Imported from a .fet file. -->
