<?xml version="1.0" encoding="UTF-8"?>
<!-- 梁思远 -->
<prefs actor="Liang">
  <!-- My own doctoral seminar takes up Wednesday. -->
  <exclude day="Wednesday"/>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
  <!-- Choir rehearsal is on Friday evening. -->
  <exclude day="Fri" hour="4pm-8pm" penalty="10"/>
  <!-- My own seminar should come after the lecture that it discusses. -->
  <event id="DS101, DS101-A"><order penalty="5"/></event>
</prefs>
