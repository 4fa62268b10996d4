<?xml version="1.0" encoding="UTF-8"?>
<!-- Gergő Szekeres -->
<prefs actor="Szekeres">
  <!-- Thursday is my day with our industrial partner. -->
  <exclude day="Thursday"/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
</prefs>
