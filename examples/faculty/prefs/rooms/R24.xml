<?xml version="1.0" encoding="UTF-8"?>
<prefs resource="R24">
  <!-- The technician services the benches. -->
  <exclude day="Monday" hour="8-12"/>
</prefs>
