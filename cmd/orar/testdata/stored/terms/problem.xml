<?xml version="1.0" encoding="UTF-8"?>
<problem version="1">
  <calendar days="A1,A2,B1,B2" start="2027-03-01" weeks="1" timezone="Europe/Oslo" cycle="Mon,Tue,Wed,Thu,Fri">
    <period from="08:00" to="09:00" name="First"/>
    <period from="09:00" to="10:00" name="Second"/>
    <holiday from="2027-03-02" to="2027-03-02"/>
  </calendar>
  <actors>
    <actor id="teachers" kind="teacher">
      <actor id="Berg" kind="teacher"/>
    </actor>
  </actors>
  <resources/>
  <events>
    <event id="1" name="Knots" actors="Berg" tags="Knots"/>
    <event id="2" name="Knots" actors="Berg" tags="Knots"/>
    <event id="3" name="Knots" actors="Berg" tags="Knots"/>
  </events>
</problem>
