<?xml version="1.0" encoding="UTF-8"?>
<!-- Aino Lindholm -->
<prefs actor="Lindholm">
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
  <!-- Choir rehearsal is on Tuesday evening. -->
  <exclude day="Tue" hour="4pm-8pm" penalty="10"/>
</prefs>
