<?xml version="1.0" encoding="UTF-8"?>
<!-- Inés Castellán -->
<prefs actor="Castellan">
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
</prefs>
