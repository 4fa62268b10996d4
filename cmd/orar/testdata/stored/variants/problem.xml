<?xml version="1.0" encoding="UTF-8"?>
<problem version="1">
  <calendar days="Mon-Wed" from="08:00" to="16:00">
    <part id="morning" hour="8-12"/>
    <part id="afternoon" hour="12-16"/>
  </calendar>
  <resources>
    <resource id="Mill" site="North"/>
    <resource id="Quay" site="South"/>
  </resources>
  <actors>
    <actor id="Berg"/>
  </actors>
  <events>
    <event id="A" actors="Berg" tags="talk"><res id="Mill"/></event>
    <event id="B" actors="Berg" tags="lab"><res id="Mill"/></event>
    <event id="C" actors="Berg" tags="talk"><res id="Quay"/></event>
    <event id="D" actors="Berg" tags="lab" length="2"><res id="Mill"/></event>
    <event id="E" actors="Berg" tags="talk" length="3"><res id="Mill"/></event>
    <event id="F" actors="Berg" tags="lab"><res id="Mill"/></event>
  </events>
</problem>
