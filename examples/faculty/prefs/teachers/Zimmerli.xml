<?xml version="1.0" encoding="UTF-8"?>
<!-- Jürg Zimmerli -->
<prefs actor="Zimmerli">
  <!-- I look after my father on Fridays. -->
  <exclude day="Friday"/>
  <!-- My voice lasts about four hours. -->
  <run max="4" penalty="5"/>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
</prefs>
