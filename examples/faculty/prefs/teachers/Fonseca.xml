<?xml version="1.0" encoding="UTF-8"?>
<!-- Rita Fonseca -->
<prefs actor="Fonseca">
  <!-- Monday is my day with our industrial partner. -->
  <exclude day="Monday"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
  <!-- These exercises crawl without graphics cards. -->
  <event id="CS306-C1, CS306-C2, CS306-D1, CS306-D2"><res features="gpu" penalty="3"/></event>
</prefs>
