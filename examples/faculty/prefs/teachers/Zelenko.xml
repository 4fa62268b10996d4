<?xml version="1.0" encoding="UTF-8"?>
<!-- Оксана Зеленко -->
<prefs actor="Zelenko">
  <!-- On Fridays I am on duty in the computing centre. -->
  <exclude day="Friday"/>
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
  <!-- My own seminar should come after the lecture that it discusses. -->
  <event id="CS201, CS201-A"><order penalty="5"/></event>
</prefs>
