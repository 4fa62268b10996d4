<?xml version="1.0" encoding="UTF-8"?>
<!-- Tuva Bergström -->
<prefs actor="Bergstrom">
  <!-- I am at the research institute on Wednesdays. -->
  <exclude day="Wednesday"/>
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
</prefs>
