<?xml version="1.0" encoding="UTF-8"?>
<!-- Most master's students have a job. -->
<prefs actor="MSE">
  <include hour="14-20" penalty="2"/>
  <days max="4" penalty="10"/>
</prefs>
