<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="teachers">
  <days max="3" penalty="5"/>
</prefs>
