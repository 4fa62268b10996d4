<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="Toma">
  <!-- At a conference. -->
  <exclude day="2027-06-14,2027-06-15,2027-06-16"/>
</prefs>
