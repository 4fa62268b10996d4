<?xml version="1.0" encoding="UTF-8"?>
<!-- João Valente -->
<prefs actor="Valente">
  <!-- On Tuesdays I am on duty in the computing centre. -->
  <exclude day="Tuesday"/>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
</prefs>
