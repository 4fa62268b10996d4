<?xml version="1.0" encoding="UTF-8"?>
<!-- Leopold Gruber -->
<prefs actor="Gruber">
  <!-- I teach at the other university on Thursdays. -->
  <exclude day="Thursday"/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- Our reading group meets then. -->
  <exclude day="Monday" hour="10-12" penalty="5"/>
  <!-- These exercises crawl without graphics cards. -->
  <event id="CS306-E1, CS306-E2"><res features="gpu" penalty="3"/></event>
</prefs>
