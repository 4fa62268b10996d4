<?xml version="1.0" encoding="UTF-8"?>
<!-- سارا فراهانی -->
<prefs actor="Farahani">
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
  <!-- Our reading group meets then. -->
  <exclude day="Wednesday" hour="10-12" penalty="5"/>
</prefs>
