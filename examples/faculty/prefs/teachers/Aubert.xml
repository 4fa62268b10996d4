<?xml version="1.0" encoding="UTF-8"?>
<!-- Célestine Aubert -->
<prefs actor="Aubert">
  <!-- I come over from the language centre once a week. -->
  <linked/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
</prefs>
