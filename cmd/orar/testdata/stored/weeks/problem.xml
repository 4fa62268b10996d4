<?xml version="1.0" encoding="UTF-8"?>
<problem version="1">
  <calendar days="Mon-Fri" from="08:00" to="12:00" start="2027-03-01" weeks="2"/>
  <resources>
    <resource id="Mill"/>
  </resources>
  <actors>
    <actor id="Berg"/>
  </actors>
  <events>
    <event id="A" actors="Berg"><res id="Mill"/></event>
    <event id="B" actors="Berg"><res id="Mill"/></event>
    <event id="C" actors="Berg" weeks="1"/>
    <event id="D" actors="Berg"/>
  </events>
</problem>
