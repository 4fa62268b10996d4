<?xml version="1.0" encoding="UTF-8"?>
<timetable version="1">
  <event id="1" day="A1" start="08:00" week="all"/>
  <event id="2" day="A1" start="09:00" week="all"/>
  <event id="3" day="A2" start="09:00" week="all"/>
</timetable>
