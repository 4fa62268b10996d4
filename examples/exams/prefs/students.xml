<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="students">
  <!-- No student sits two exams on one day. -->
  <hours max="3"/>
  <include hour="9,14"/>
  <exclude hour="14-17" penalty="1"/>
</prefs>
