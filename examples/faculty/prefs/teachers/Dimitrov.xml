<?xml version="1.0" encoding="UTF-8"?>
<!-- Калин Димитров -->
<prefs actor="Dimitrov">
  <!-- I teach at the other university on Thursdays. -->
  <exclude day="Thursday"/>
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- Two short days suit me better than one long one. -->
  <span max="6" penalty="2"/>
</prefs>
