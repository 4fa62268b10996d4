<?xml version="1.0" encoding="UTF-8"?>
<!-- Jörn Reinhardt -->
<prefs actor="Reinhardt">
  <!-- Either of these will do. -->
  <include day="Mon,Wed" hour="14-20"/>
  <include day="Thursday"/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
</prefs>
