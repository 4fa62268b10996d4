<?xml version="1.0" encoding="UTF-8"?>
<!-- मीरा राघवन -->
<prefs actor="Raghavan">
  <!-- I teach at the other university on Thursdays. -->
  <exclude day="Thursday"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
</prefs>
