<?xml version="1.0" encoding="UTF-8"?>
<!-- Wanjiru Mwangi -->
<prefs actor="Mwangi">
  <!-- My own doctoral seminar takes up Wednesday. -->
  <exclude day="Wednesday"/>
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
  <!-- I keep the mornings for writing. -->
  <include hour="12-20" penalty="2"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
</prefs>
