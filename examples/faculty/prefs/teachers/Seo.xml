<?xml version="1.0" encoding="UTF-8"?>
<!-- 서민준 -->
<prefs actor="Seo">
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
</prefs>
