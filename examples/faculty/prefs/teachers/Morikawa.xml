<?xml version="1.0" encoding="UTF-8"?>
<!-- 森川 遥 -->
<prefs actor="Morikawa">
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
  <!-- My own seminar should come after the lecture that it discusses. -->
  <event id="DS201, DS201-A"><order penalty="5"/></event>
</prefs>
