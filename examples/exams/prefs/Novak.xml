<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="Novak">
  <!-- Calculus takes longest to mark. -->
  <event id="calculus"><include day="2027-06-07,2027-06-08,2027-06-09" penalty="10"/></event>
</prefs>
