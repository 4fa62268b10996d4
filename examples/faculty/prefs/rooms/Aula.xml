<?xml version="1.0" encoding="UTF-8"?>
<prefs resource="Aula">
  <!-- The senate meets here. -->
  <exclude day="Friday" hour="12-20"/>
</prefs>
