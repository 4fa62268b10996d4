<?xml version="1.0" encoding="UTF-8"?>
<!-- Sindre Brandvold -->
<prefs actor="Brandvold">
  <!-- Everyone wants this slot, I know. -->
  <event tags="lecture"><include day="Tuesday" hour="10" penalty="4"/></event>
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
</prefs>
