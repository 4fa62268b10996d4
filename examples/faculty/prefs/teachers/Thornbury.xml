<?xml version="1.0" encoding="UTF-8"?>
<!-- Edmund Thornbury -->
<prefs actor="Thornbury">
  <!-- I use a wheelchair, and the Riverside building has no lift. -->
  <event id="CS203"><res id="Aula,H1,H2"/></event>
  <event id="CS203-A"><res id="M101,M102,M103"/></event>
  <event id="DS205"><res id="Aula,H1,H2"/></event>
  <event id="MSEC03"><res id="M101,M102,M103"/></event>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
</prefs>
