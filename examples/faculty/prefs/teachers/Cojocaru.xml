<?xml version="1.0" encoding="UTF-8"?>
<!-- Tudor Cojocaru -->
<prefs actor="Cojocaru">
  <!-- I work four days a week; Monday is the fifth. -->
  <exclude day="Monday"/>
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
</prefs>
