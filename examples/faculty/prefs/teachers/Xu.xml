<?xml version="1.0" encoding="UTF-8"?>
<!-- 徐晓彤 -->
<prefs actor="Xu">
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
  <!-- Our reading group meets then. -->
  <exclude day="Friday" hour="10-12" penalty="5"/>
</prefs>
