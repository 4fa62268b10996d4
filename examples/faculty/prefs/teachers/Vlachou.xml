<?xml version="1.0" encoding="UTF-8"?>
<!-- Ελένη Βλάχου -->
<prefs actor="Vlachou">
  <!-- I look after my father on Fridays. -->
  <exclude day="Friday"/>
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
</prefs>
