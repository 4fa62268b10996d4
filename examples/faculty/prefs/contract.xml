<?xml version="1.0" encoding="UTF-8"?>
<!-- These hold for each teacher separately. -->
<prefs actor="teachers">
  <hours max="8"/>
  <hours max="6" penalty="3"/>
</prefs>
