<?xml version="1.0" encoding="UTF-8"?>
<!-- Žygimantas Urbonas -->
<prefs actor="Urbonas">
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- Two short days suit me better than one long one. -->
  <span max="6" penalty="2"/>
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
</prefs>
