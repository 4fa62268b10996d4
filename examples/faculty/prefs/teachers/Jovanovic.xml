<?xml version="1.0" encoding="UTF-8"?>
<!-- Милица Јовановић -->
<prefs actor="Jovanovic">
  <!-- Wednesday is my day with our industrial partner. -->
  <exclude day="Wednesday"/>
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
</prefs>
