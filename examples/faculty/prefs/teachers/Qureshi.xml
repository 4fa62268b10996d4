<?xml version="1.0" encoding="UTF-8"?>
<!-- Danyal Qureshi -->
<prefs actor="Qureshi">
  <!-- Monday is my day with our industrial partner. -->
  <exclude day="Monday"/>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
</prefs>
