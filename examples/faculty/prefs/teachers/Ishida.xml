<?xml version="1.0" encoding="UTF-8"?>
<!-- 石田 蓮 -->
<prefs actor="Ishida">
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
  <!-- Choir rehearsal is on Tuesday evening. -->
  <exclude day="Tue" hour="4pm-8pm" penalty="10"/>
</prefs>
