<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented college whose students choose their own courses. docs/universities.md explains each part. -->
<problem version="1" name="Larch Hill College">
  <calendar days="Mon-Fri" from="08:30" to="17:30" unit="30" start="2027-08-30" weeks="14" timezone="America/Chicago">
    <holiday from="2027-11-25" to="2027-11-26"/>
  </calendar>

  <actors>
    <actor id="teachers" kind="teacher">
      <actor id="Okoye" name="Kemi Okoye"/>
      <actor id="Lind" name="Maren Lind"/>
      <actor id="Sato" name="Hiro Sato"/>
      <actor id="Uribe" name="Luis Uribe"/>
    </actor>
  </actors>

  <resources>
    <resource id="Hall" seats="60" site="Hill">
      <closed day="Fri" hour="13:00-17:30" weeks="3-6"/>
    </resource>
    <resource id="Room 1" seats="12" site="Hill"/>
    <resource id="Room 2" seats="12" site="River"/>
    <resource id="Wet lab" seats="8" site="River"/>
    <resource id="classrooms" members="Room 1,Room 2,Hall"/>
  </resources>

  <!-- Ten minutes between classes are enough on one site, but not to get to the other. -->
  <distances>
    <distance from="Hill" to="River" minutes="15"/>
  </distances>

  <patterns>
    <pattern id="MWF 50">
      <time day="Mon,Wed,Fri" start="09:30-14:30" every="60" minutes="50"/>
      <time day="Mon,Wed,Fri" start="08:30,15:30" minutes="50" penalty="2"/>
    </pattern>
    <pattern id="TTh 75">
      <time day="Tue,Thu" start="10:00,11:30,13:00,14:30" minutes="75"/>
      <time day="Tue,Thu" start="08:30,16:00" minutes="75" penalty="2"/>
    </pattern>
    <pattern id="Lab">
      <time any-day="Mon-Fri" start="09:30,13:30" minutes="170"/>
    </pattern>
  </patterns>

  <events>
    <event id="Biology lecture" actors="Okoye" pattern="MWF 50"><res id="Hall"/></event>
    <event id="Biology lab" actors="Lind" pattern="Lab" count="3" weeks="2-13"><res id="Wet lab"/></event>

    <event id="Calculus A" actors="Sato" pattern="MWF 50"><res id="classrooms"/><price resource="Hall" penalty="3"/></event>
    <event id="Calculus B" actors="Sato" pattern="TTh 75"><res id="classrooms"/><price resource="Hall" penalty="3"/></event>
    <event id="Workshop A" actors="Sato"><time any-day="Tue,Thu" start="09:30-15:30" every="60" minutes="50"/><res id="classrooms"/></event>
    <event id="Workshop B" actors="Sato"><time any-day="Mon,Wed" start="09:30-15:30" every="60" minutes="50"/><res id="classrooms"/></event>

    <event id="Writing seminar" actors="Uribe" pattern="TTh 75"><res id="classrooms"/></event>
    <event id="Writing online" actors="Uribe"><time day="Wed" start="16:00" minutes="90"/></event>

    <event id="Ecology" actors="Okoye" pattern="TTh 75" weeks="1-7"><res id="Room 2"/></event>
    <event id="Staff meeting" actors="teachers" length="2"><res id="Room 1"/></event>
  </events>

  <courses>
    <!-- The lecture, and one of the labs. -->
    <course id="BIO 101" name="Biology">
      <part id="lecture"><section event="Biology lecture" limit="24"/></part>
      <part id="lab"><section event="Biology lab" limit="4"/></part>
    </course>
    <!-- Each workshop belongs to one class. -->
    <course id="MATH 120" name="Calculus">
      <part id="class"><section event="Calculus A,Calculus B" limit="6"/></part>
      <part id="workshop">
        <section event="Workshop A" limit="6" parent="Calculus A"/>
        <section event="Workshop B" limit="6" parent="Calculus B"/>
      </part>
    </course>
    <!-- Either in a room or online. -->
    <course id="ENG 100" name="Writing">
      <configuration id="in person"><section event="Writing seminar" limit="6"/></configuration>
      <configuration id="online"><section event="Writing online"/></configuration>
    </course>
    <course id="BIO 210" name="Ecology"><section event="Ecology" limit="8"/></course>
  </courses>

  <students conflict-penalty="10">
    <student id="s01" name="Ada Berg" courses="BIO 101,MATH 120,ENG 100"/>
    <student id="s02" name="Bogdan Costa" courses="BIO 101,MATH 120,ENG 100"/>
    <student id="s03" name="Chiara Demir" courses="BIO 101,MATH 120,BIO 210"/>
    <student id="s04" name="Dmitri Eze" courses="BIO 101,ENG 100,BIO 210"/>
    <student id="s05" name="Elif Grant" courses="MATH 120,ENG 100"/>
    <student id="s06" name="Farid Haddad" courses="BIO 101,MATH 120,ENG 100,BIO 210"/>
    <student id="s07" name="Greta Ito" courses="BIO 101,MATH 120"/>
    <student id="s08" name="Ioana Jansen" courses="BIO 101,ENG 100"/>
    <student id="s09" name="Jonas Moreau" courses="MATH 120,ENG 100,BIO 210"/>
    <student id="s10" name="Oona Novak" courses="BIO 101,MATH 120,BIO 210"/>
    <student id="s11" name="Pavel Quinn" courses="BIO 101,MATH 120,ENG 100"/>
    <student id="s12" name="Rania Toma" courses="BIO 101,ENG 100,BIO 210"/>
  </students>
</problem>
