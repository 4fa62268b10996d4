<?xml version="1.0" encoding="UTF-8"?>
<!-- Στέλιος Παπαδάκης -->
<prefs actor="Papadakis">
  <!-- I am at the research institute on Wednesdays. -->
  <exclude day="Wednesday"/>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
  <!-- Two short days suit me better than one long one. -->
  <span max="6" penalty="2"/>
</prefs>
