<?xml version="1.0" encoding="UTF-8"?>
<!-- มาลี ศรีสุข -->
<prefs actor="Srisuk">
  <!-- I look after my father on Tuesdays. -->
  <exclude day="Tuesday"/>
  <!-- Our reading group meets then. -->
  <exclude day="Thursday" hour="10-12" penalty="5"/>
</prefs>
