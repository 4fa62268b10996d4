<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="C6">
  <event id="S601">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S602">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S603">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S604">
    <include hour="08:00-18:00"/>
  </event>
  <order events="S601,S601-T1,S601-T2,S601-T3,S601-T4,S601-T5,S601-T6,S601-T7" first="S601"/>
  <order events="S602,S602-T1,S602-T2,S602-T3,S602-T4,S602-T5,S602-T6,S602-T7" first="S602"/>
  <order events="S603,S603-T1,S603-T2,S603-T3,S603-T4,S603-T5,S603-T6,S603-T7" first="S603"/>
  <order events="S604,S604-T1,S604-T2,S604-T3,S604-T4,S604-T5,S604-T6,S604-T7" first="S604"/>
</prefs>
