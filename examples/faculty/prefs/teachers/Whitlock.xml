<?xml version="1.0" encoding="UTF-8"?>
<!-- Harriet Whitlock -->
<prefs actor="Whitlock">
  <!-- I am at the research institute on Fridays. -->
  <exclude day="Friday"/>
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
</prefs>
