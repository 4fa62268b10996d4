<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="C1">
  <event id="S101">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S102">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S103">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S104">
    <include hour="08:00-18:00"/>
  </event>
  <order events="S101,S101-T1,S101-T2,S101-T3,S101-T4,S101-T5,S101-T6,S101-T7,S101-T8" first="S101"/>
  <order events="S102,S102-T1,S102-T2,S102-T3,S102-T4,S102-T5,S102-T6,S102-T7,S102-T8" first="S102"/>
  <order events="S103,S103-T1,S103-T2,S103-T3,S103-T4,S103-T5,S103-T6,S103-T7,S103-T8" first="S103"/>
  <order events="S104,S104-T1,S104-T2,S104-T3,S104-T4,S104-T5,S104-T6,S104-T7,S104-T8" first="S104"/>
</prefs>
