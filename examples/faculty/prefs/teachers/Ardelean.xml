<?xml version="1.0" encoding="UTF-8"?>
<!-- Ilinca Ardelean -->
<prefs actor="Ardelean">
  <!-- As dean I chair the board, and guests for the colloquium travel on Thursdays. -->
  <event id="Board"><include day="Mon,Tue" hour="10,14"/></event>
  <event id="Colloquium"><include day="Thursday" hour="16"/><res id="Aula" penalty="5"/></event>
  <!-- I live far away, so the fewer journeys the better. -->
  <days max="2" penalty="8"/>
</prefs>
