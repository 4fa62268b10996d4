<?xml version="1.0" encoding="UTF-8"?>
<!-- Agreed with the students' union. These hold for each half group separately. -->
<prefs actor="students">
  <hours max="10"/>
  <hours max="8" penalty="3"/>
  <gaps penalty="1"/>
  <exclude day="Friday" hour="16-20" penalty="2"/>
</prefs>
