<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented exam session. The calendar lists dates, so each event is held once. -->
<problem version="1" name="June examinations">
  <calendar from="09:00" to="17:00" unit="60" timezone="Europe/Bucharest">
    <date day="2027-06-07" hour="9-17"/>
    <date day="2027-06-08" hour="9-17"/>
    <date day="2027-06-09" hour="9-17"/>
    <date day="2027-06-10" hour="9-17"/>
    <date day="2027-06-11" hour="9-17"/>
    <date day="2027-06-12" hour="9-13"/>
    <date day="2027-06-14" hour="9-17"/>
    <date day="2027-06-15" hour="9-17"/>
    <date day="2027-06-16" hour="9-17"/>
    <date day="2027-06-17" hour="9-17"/>
    <date day="2027-06-18" hour="9-17"/>
  </calendar>
  <actors>
    <actor id="examiners" kind="teacher">
      <actor id="Costa" name="Marta Costa"/>
      <actor id="Demir" name="Emre Demir"/>
      <actor id="Grant" name="Isla Grant"/>
      <actor id="Novak" name="Luka Novak"/>
      <actor id="Sato" name="Rin Sato"/>
      <actor id="Toma" name="Irina Toma"/>
      <actor id="Weiss" name="Jonas Weiss"/>
    </actor>
    <actor id="students" kind="group">
      <actor id="Y1" name="First year">
        <actor id="Y1A" size="52"/>
        <actor id="Y1B" size="49"/>
      </actor>
      <actor id="Y2" name="Second year">
        <actor id="Y2A" size="41"/>
        <actor id="Y2B" size="38"/>
        <actor id="Y2-resit" name="Second year, with a resit" size="9"/>
      </actor>
      <actor id="Y3" name="Third year">
        <actor id="Y3A" size="32"/>
        <actor id="Y3B" size="30"/>
        <actor id="Y3-resit" name="Third year, with a resit" size="9"/>
      </actor>
    </actor>
  </actors>
  <resources>
    <resource id="Gym" name="Sports hall" seats="160"/>
    <resource id="Aula" seats="100"/>
    <resource id="Halls" members="Gym,Aula"/>
    <resource id="Library" name="Library computer floor" seats="110" features="computers"/>
    <resource id="Invigilator" capacity="4"/>
  </resources>
  <events>
    <event id="calculus" name="Calculus" actors="Novak,Y1,Y2-resit" length="3" tags="Y1,written">
      <res id="Halls"/><res id="Invigilator" quantity="3"/>
    </event>
    <event id="linear-algebra" name="Linear Algebra" actors="Sato,Y1" length="3" tags="Y1,written">
      <res id="Halls"/><res id="Invigilator" quantity="3"/>
    </event>
    <event id="programming" name="Programming" actors="Weiss,Y1" length="2" tags="Y1,practical">
      <res features="computers"/><res id="Invigilator" quantity="3"/>
    </event>
    <event id="logic" name="Logic" actors="Costa,Y1" length="3" tags="Y1,written">
      <res id="Halls"/><res id="Invigilator" quantity="3"/>
    </event>
    <event id="computer-architecture" name="Computer Architecture" actors="Demir,Y1" length="3" tags="Y1,written">
      <res id="Halls"/><res id="Invigilator" quantity="3"/>
    </event>
    <event id="algorithms" name="Algorithms" actors="Costa,Y2,Y3-resit" length="3" tags="Y2,written">
      <res id="Halls"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="probability" name="Probability" actors="Novak,Y2" length="3" tags="Y2,written">
      <res id="Halls"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="databases" name="Databases" actors="Grant,Y2" length="2" tags="Y2,practical">
      <res features="computers"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="operating-systems" name="Operating Systems" actors="Demir,Y2" length="3" tags="Y2,written">
      <res id="Halls"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="formal-languages" name="Formal Languages" actors="Sato,Y2" length="3" tags="Y2,written">
      <res id="Halls"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="compilers" name="Compilers" actors="Weiss,Y3" length="3" tags="Y3,written">
      <res id="Halls"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="networks" name="Networks" actors="Grant,Y3" length="3" tags="Y3,written">
      <res id="Halls"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="machine-learning" name="Machine Learning" actors="Toma,Y3" length="2" tags="Y3,practical">
      <res features="computers"/><res id="Invigilator" quantity="2"/>
    </event>
    <event id="cryptography" name="Cryptography" actors="Toma,Y3" length="3" tags="Y3,written">
      <res id="Halls"/><res id="Invigilator" quantity="2"/>
    </event>
  </events>
</problem>
