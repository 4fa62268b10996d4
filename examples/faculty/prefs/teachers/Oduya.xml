<?xml version="1.0" encoding="UTF-8"?>
<!-- Tendai Oduya -->
<prefs actor="Oduya">
  <!-- I look after my father on Fridays. -->
  <exclude day="Friday"/>
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
  <!-- Two short days suit me better than one long one. -->
  <span max="6" penalty="2"/>
</prefs>
