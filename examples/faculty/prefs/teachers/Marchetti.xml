<?xml version="1.0" encoding="UTF-8"?>
<!-- Ottavia Marchetti -->
<prefs actor="Marchetti">
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
  <!-- I keep the mornings for writing. -->
  <include hour="12-20" penalty="2"/>
</prefs>
