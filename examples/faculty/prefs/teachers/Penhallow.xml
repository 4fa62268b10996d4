<?xml version="1.0" encoding="UTF-8"?>
<!-- Morwenna Penhallow -->
<prefs actor="Penhallow">
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
</prefs>
