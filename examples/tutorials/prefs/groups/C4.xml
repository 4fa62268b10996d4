<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="C4">
  <event id="S401">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S402">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S403">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S404">
    <include hour="08:00-18:00"/>
  </event>
  <order events="S401,S401-T1,S401-T2,S401-T3,S401-T4,S401-T5,S401-T6,S401-T7" first="S401"/>
  <order events="S402,S402-T1,S402-T2,S402-T3,S402-T4,S402-T5,S402-T6,S402-T7" first="S402"/>
  <order events="S403,S403-T1,S403-T2,S403-T3,S403-T4,S403-T5,S403-T6,S403-T7" first="S403"/>
  <order events="S404,S404-T1,S404-T2,S404-T3,S404-T4,S404-T5,S404-T6,S404-T7" first="S404"/>
</prefs>
