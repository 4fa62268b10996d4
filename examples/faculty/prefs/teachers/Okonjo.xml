<?xml version="1.0" encoding="UTF-8"?>
<!-- Adaeze Okonjo -->
<prefs actor="Okonjo">
  <!-- The North Hall has the only decent blackboards. -->
  <event id="CS103"><res id="H1" penalty="6"/><include day="Tuesday" hour="10" penalty="4"/></event>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
</prefs>
