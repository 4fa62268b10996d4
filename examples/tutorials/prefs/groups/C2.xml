<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="C2">
  <event id="S201">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S202">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S203">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S204">
    <include hour="08:00-18:00"/>
  </event>
  <order events="S201,S201-T1,S201-T2,S201-T3,S201-T4,S201-T5,S201-T6,S201-T7,S201-T8" first="S201"/>
  <order events="S202,S202-T1,S202-T2,S202-T3,S202-T4,S202-T5,S202-T6,S202-T7,S202-T8" first="S202"/>
  <order events="S203,S203-T1,S203-T2,S203-T3,S203-T4,S203-T5,S203-T6,S203-T7,S203-T8" first="S203"/>
  <order events="S204,S204-T1,S204-T2,S204-T3,S204-T4,S204-T5,S204-T6,S204-T7,S204-T8" first="S204"/>
</prefs>
