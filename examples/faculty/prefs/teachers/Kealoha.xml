<?xml version="1.0" encoding="UTF-8"?>
<!-- Noelani Kealoha -->
<prefs actor="Kealoha">
  <!-- I teach at the other university on Tuesdays. -->
  <exclude day="Tuesday"/>
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
</prefs>
