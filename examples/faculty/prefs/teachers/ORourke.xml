<?xml version="1.0" encoding="UTF-8"?>
<!-- Saoirse O'Rourke -->
<prefs actor="O'Rourke">
  <!-- Choir rehearsal is on Monday evening. -->
  <exclude day="Mon" hour="4pm-8pm" penalty="10"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
  <!-- These exercises crawl without graphics cards. -->
  <event id="DS304-C1, DS304-C2"><res features="gpu" penalty="3"/></event>
</prefs>
