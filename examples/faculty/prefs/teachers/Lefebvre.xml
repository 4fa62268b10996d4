<?xml version="1.0" encoding="UTF-8"?>
<!-- Anaïs Lefebvre -->
<prefs actor="Lefebvre">
  <!-- I work four days a week; Thursday is the fifth. -->
  <exclude day="Thursday"/>
  <!-- Two short days suit me better than one long one. -->
  <span max="6" penalty="2"/>
  <!-- Our reading group meets then. -->
  <exclude day="Monday" hour="10-12" penalty="5"/>
  <!-- My own seminar should come after the lecture that it discusses. -->
  <event id="CS301, CS301-A"><order penalty="5"/></event>
</prefs>
