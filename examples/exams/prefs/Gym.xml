<?xml version="1.0" encoding="UTF-8"?>
<prefs resource="Gym">
  <!-- Being set up for graduation. -->
  <exclude day="2027-06-18"/>
</prefs>
