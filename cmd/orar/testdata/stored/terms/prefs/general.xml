<?xml version="1.0" encoding="UTF-8"?>
<prefs>
  <count day="A1,A2" min="1" penalty="20"/>
  <count day="B1,B2" min="1" penalty="20"/>
  <spread tags="Knots" daily="2" every="2" penalty="10"/>
</prefs>
<!-- Imported from a .fet file. -->
