<?xml version="1.0" encoding="UTF-8"?>
<prefs>
  <!-- A free day before each exam of a year, and two if possible. -->
  <event tags="Y1"><spread min="2"/><spread min="3" penalty="2"/></event>
  <event tags="Y2"><spread min="2"/><spread min="3" penalty="2"/></event>
  <event tags="Y3"><spread min="2"/><spread min="3" penalty="2"/></event>
</prefs>
