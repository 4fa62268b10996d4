<?xml version="1.0" encoding="UTF-8"?>
<timetable version="1">
  <event id="A" day="Monday" start="09:00" week="all" resources="Mill"/>
  <event id="B" day="Monday" start="11:00" week="all" resources="Mill"/>
  <event id="C" day="Monday" start="12:00" week="all" resources="Quay"/>
  <event id="D" day="Monday" start="14:00" week="all" resources="Mill"/>
  <event id="E" day="Tuesday" start="09:00" week="all" resources="Mill"/>
  <event id="F" day="Tuesday" start="13:00" week="all" resources="Mill"/>
</timetable>
