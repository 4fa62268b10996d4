<?xml version="1.0" encoding="UTF-8"?>
<timetable version="1">
  <event id="A" day="Monday" start="08:00" week="all" resources="Mill"/>
  <event id="B" day="Monday" start="09:00" week="all" resources="Mill"/>
  <event id="C" day="Monday" start="11:00" week="all"/>
  <event id="D" day="Tuesday" start="08:00" week="all"/>
</timetable>
