<?xml version="1.0" encoding="UTF-8"?>
<!-- The faculty's rules for every event. -->
<prefs>
  <!-- Classes change on the even hours. -->
  <include hour="8,10,12,14,16,18"/>
  <event tags="lecture"><exclude hour="18-20" penalty="5"/></event>
</prefs>
