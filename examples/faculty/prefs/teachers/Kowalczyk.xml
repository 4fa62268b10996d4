<?xml version="1.0" encoding="UTF-8"?>
<!-- Bożena Kowalczyk -->
<prefs actor="Kowalczyk">
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- Two short days suit me better than one long one. -->
  <span max="6" penalty="2"/>
  <!-- My own seminar should come after the lecture that it discusses. -->
  <event id="DS301, DS301-A"><order penalty="5"/></event>
</prefs>
