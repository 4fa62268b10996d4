<?xml version="1.0" encoding="UTF-8"?>
<!-- Matías Quintero -->
<prefs actor="Quintero">
  <!-- I work four days a week; Tuesday is the fifth. -->
  <exclude day="Tuesday"/>
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- Choir rehearsal is on Thursday evening. -->
  <exclude day="Thu" hour="4pm-8pm" penalty="10"/>
</prefs>
