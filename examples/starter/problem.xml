<?xml version="1.0" encoding="UTF-8"?>
<!-- What is taught, by whom and where. Wishes go in prefs/, one file for each person or room. -->
<problem version="1" name="My timetable"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../../schema/problem.xsd">
  <!-- The unit is the length of a period in minutes. Start and weeks put the week on real dates. -->
  <calendar days="Monday,Tuesday,Wednesday,Thursday,Friday" from="09:00" to="17:00" unit="60"
            start="2027-02-15" weeks="14">
    <break hour="13"/>
  </calendar>

  <!-- An actor inside another is part of it: G1 cannot have a class while all of Y1 has one. -->
  <actors>
    <actor id="teachers" kind="teacher">
      <actor id="Ana" name="Ana Ionescu"/>
      <actor id="Ben" name="Ben Okafor"/>
      <actor id="Chen" name="Chen Wei"/>
    </actor>
    <actor id="Y1" name="First year" kind="group">
      <actor id="G1" size="24"/>
      <actor id="G2" size="22"/>
    </actor>
  </actors>

  <resources>
    <resource id="Hall" seats="80"/>
    <resource id="R1" seats="30"/>
    <resource id="R2" seats="30"/>
    <resource id="Lab" seats="25" features="computers"/>
    <!-- A name for a choice: an event that asks for Classrooms gets one of them. -->
    <resource id="Classrooms" members="R1,R2"/>
  </resources>

  <!-- Length is in periods. -->
  <events>
    <event id="algebra" name="Algebra" actors="Ana,Y1" length="2" tags="lecture"><res id="Hall"/></event>
    <event id="algebra-G1" name="Algebra" actors="Ana,G1" tags="seminar"><res id="Classrooms"/></event>
    <event id="algebra-G2" name="Algebra" actors="Ana,G2" tags="seminar"><res id="Classrooms"/></event>
    <event id="programming" name="Programming" actors="Ben,Y1" length="2" tags="lecture"><res id="Hall"/></event>
    <event id="programming-G1" name="Programming" actors="Ben,G1" length="2" tags="lab"><res features="computers"/></event>
    <event id="programming-G2" name="Programming" actors="Ben,G2" length="2" tags="lab"><res features="computers"/></event>
    <event id="logic" name="Logic" actors="Chen,Y1" length="2" tags="lecture"><res id="Hall"/></event>
    <!-- The solver chooses odd or even weeks for these two. -->
    <event id="logic-G1" name="Logic" actors="Chen,G1" frequency="fortnightly" tags="seminar"><res id="Classrooms"/></event>
    <event id="logic-G2" name="Logic" actors="Chen,G2" frequency="fortnightly" tags="seminar"><res id="Classrooms"/></event>
    <event id="study-skills" name="Study skills" actors="Chen,Y1" weeks="1-7" tags="lecture"><res id="Hall"/></event>
  </events>
</problem>
