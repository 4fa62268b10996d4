<?xml version="1.0" encoding="UTF-8"?>
<!-- A version-1 workspace that uses the whole format. Every later release must read it and score timetable.xml as
     score.txt says, so these files are never edited. -->
<problem version="1" name="Version 1">
  <calendar days="Monday,Tuesday,Wednesday,Thursday,Friday" from="08:00" to="18:00" unit="60"
            start="2027-02-15" weeks="14" timezone="Europe/Bucharest">
    <break day="Wednesday" hour="13"/>
    <holiday from="2027-04-26" to="2027-05-02"/>
  </calendar>
  <actors>
    <actor id="teachers" kind="teacher">
      <actor id="A" name="Ana Ionescu" seniority="2"/>
      <actor id="B"/>
    </actor>
    <actor id="Y1" kind="group">
      <actor id="G1"><actor id="G1a" size="14"/><actor id="G1b" size="13"/></actor>
      <actor id="G2" size="28"/>
    </actor>
    <actor id="French" members="G1a,G2"/>
  </actors>
  <resources>
    <resource id="Hall" name="Great hall" seats="50" site="Main"/>
    <resource id="L1" seats="30" site="Annex" features="computers"/>
    <resource id="L2" seats="30" site="Annex" features="computers,sinks"/>
    <resource id="Projector" capacity="3"/>
    <resource id="Laboratories" members="L1,L2"/>
    <resource id="Suite" seats="60" site="Annex"><part members="L1"/><part members="L2"/></resource>
  </resources>
  <events>
    <event id="E1" name="Algorithms" actors="A,Y1" length="2" tags="algorithms,lecture">
      <res id="Hall" overflow-penalty="1"/><res id="Projector" quantity="2"/>
    </event>
    <event id="E2" actors="A,G1" length="2" frequency="fortnightly" tags="algorithms,lab"><res id="Laboratories"/></event>
    <event id="E3" actors="A,G2" weeks="1-7,9" tags="algorithms,lab"><res features="computers"/></event>
    <event id="Maths" actors="B,G1" count="3" tags="seminar"><res id="Hall,Laboratories"/></event>
    <event id="Français" actors="B,French" size="40" frequency="even" repetitions="5" tags="seminar">
      <res id="Suite"/><res id="Projector" optional="true"/>
    </event>
  </events>
</problem>
