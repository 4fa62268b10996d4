<?xml version="1.0" encoding="UTF-8"?>
<!-- Přemysl Novotný -->
<prefs actor="Novotny">
  <!-- I work four days a week; Monday is the fifth. -->
  <exclude day="Monday"/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- I keep the mornings for writing. -->
  <include hour="12-20" penalty="2"/>
  <!-- These exercises crawl without graphics cards. -->
  <event id="DS304-A1, DS304-A2, DS304-B1, DS304-B2"><res features="gpu" penalty="3"/></event>
</prefs>
