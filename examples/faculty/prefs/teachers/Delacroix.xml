<?xml version="1.0" encoding="UTF-8"?>
<!-- Maëlle Delacroix -->
<prefs actor="Delacroix">
  <!-- On Thursdays I am on duty in the computing centre. -->
  <exclude day="Thursday"/>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
</prefs>
