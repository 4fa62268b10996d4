<?xml version="1.0" encoding="UTF-8"?>
<!-- Nguyễn Thu Hà -->
<prefs actor="Nguyen">
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
  <!-- Choir rehearsal is on Thursday evening. -->
  <exclude day="Thu" hour="4pm-8pm" penalty="10"/>
  <!-- Our reading group meets then. -->
  <exclude day="Thursday" hour="10-12" penalty="5"/>
</prefs>
