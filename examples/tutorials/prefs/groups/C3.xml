<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="C3">
  <event id="S301">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S302">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S303">
    <include hour="08:00-18:00"/>
  </event>
  <event id="S304">
    <include hour="08:00-18:00"/>
  </event>
  <order events="S301,S301-T1,S301-T2,S301-T3,S301-T4,S301-T5,S301-T6,S301-T7" first="S301"/>
  <order events="S302,S302-T1,S302-T2,S302-T3,S302-T4,S302-T5,S302-T6,S302-T7" first="S302"/>
  <order events="S303,S303-T1,S303-T2,S303-T3,S303-T4,S303-T5,S303-T6,S303-T7" first="S303"/>
  <order events="S304,S304-T1,S304-T2,S304-T3,S304-T4,S304-T5,S304-T6,S304-T7" first="S304"/>
</prefs>
