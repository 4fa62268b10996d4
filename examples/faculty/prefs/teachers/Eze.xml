<?xml version="1.0" encoding="UTF-8"?>
<!-- Chidi Eze -->
<prefs actor="Eze">
  <!-- I look after my father on Tuesdays. -->
  <exclude day="Tuesday"/>
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
</prefs>
