<?xml version="1.0" encoding="UTF-8"?>
<timetable version="1">
  <event id="E1" day="Monday" start="08:00" week="all" resources="Hall,Projector,Projector" pinned="true"/>
  <event id="E2" day="Monday" start="11:00" week="odd" resources="L1"/>
  <event id="E3" day="Tuesday" start="08:00" week="all" resources="L2"/>
  <event id="Maths.1" day="Tuesday" start="08:00" week="all" resources="Hall"/>
  <event id="Maths.2" day="Tuesday" start="09:00" week="all" resources="L1"/>
  <event id="Maths.3" day="Thursday" start="11:00" week="all" resources="Hall"/>
  <event id="Français" day="Thursday" start="15:00" week="even" resources="Suite,L1,L2"/>
</timetable>
