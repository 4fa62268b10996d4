<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="C5">
  <event id="S501">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S502">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S503">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S504">
    <include hour="08:00-18:00"/>
  </event>
  <order events="S501,S501-T1,S501-T2,S501-T3,S501-T4,S501-T5,S501-T6,S501-T7" first="S501"/>
  <order events="S502,S502-T1,S502-T2,S502-T3,S502-T4,S502-T5,S502-T6,S502-T7" first="S502"/>
  <order events="S503,S503-T1,S503-T2,S503-T3,S503-T4,S503-T5,S503-T6,S503-T7" first="S503"/>
  <order events="S504,S504-T1,S504-T2,S504-T3,S504-T4,S504-T5,S504-T6,S504-T7" first="S504"/>
</prefs>
