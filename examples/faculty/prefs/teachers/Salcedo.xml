<?xml version="1.0" encoding="UTF-8"?>
<!-- Begoña Salcedo -->
<prefs actor="Salcedo">
  <!-- I work four days a week; Wednesday is the fifth. -->
  <exclude day="Wednesday"/>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
</prefs>
