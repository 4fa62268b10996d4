<?xml version="1.0" encoding="UTF-8"?>
<!-- Kwabena Yamoah -->
<prefs actor="Yamoah">
  <!-- I teach at the other university on Mondays. -->
  <exclude day="Monday"/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
  <!-- Choir rehearsal is on Wednesday evening. -->
  <exclude day="Wed" hour="4pm-8pm" penalty="10"/>
</prefs>
