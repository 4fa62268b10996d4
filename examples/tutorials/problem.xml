<?xml version="1.0" encoding="UTF-8"?>
<problem version="1" name="Generated lectures and tutorials, seed 1">
  <calendar days="Monday,Tuesday,Wednesday,Thursday,Friday" from="08:00" to="19:00" unit="60">
    <break day="Wednesday" hour="13:00"/>
  </calendar>
  <actors>
    <actor id="teachers" kind="teacher">
      <actor id="L-S101" name="Pavel Ito" seniority="2"/>
      <actor id="L-S102" name="Hiro Petrov" seniority="3"/>
      <actor id="L-S103" name="Pavel Haddad" seniority="1"/>
      <actor id="L-S104" name="Oona Novak" seniority="1"/>
      <actor id="T-S101" name="Yara Sato" seniority="2"/>
      <actor id="T-S102" name="Hiro Weiss" seniority="3"/>
      <actor id="T-S103" name="Oona Rossi" seniority="1"/>
      <actor id="T-S104" name="Bogdan Petrov" seniority="2"/>
      <actor id="L-S201" name="Maren Novak" seniority="3"/>
      <actor id="L-S202" name="Maren Uribe" seniority="1"/>
      <actor id="L-S203" name="Oona Kovács" seniority="2"/>
      <actor id="L-S204" name="Umar Weiss" seniority="1"/>
      <actor id="T-S201" name="Greta Weiss" seniority="2"/>
      <actor id="T-S202" name="Bogdan Kovács" seniority="2"/>
      <actor id="T-S203" name="Rania Jansen" seniority="2"/>
      <actor id="T-S204" name="Greta Vasquez" seniority="2"/>
      <actor id="L-S301" name="Bogdan Ito" seniority="1"/>
      <actor id="L-S302" name="Kemi Sato" seniority="2"/>
      <actor id="L-S303" name="Nikos Quinn" seniority="3"/>
      <actor id="L-S304" name="Greta Okoye" seniority="3"/>
      <actor id="T-S301" name="Rania Haddad" seniority="3"/>
      <actor id="T-S302" name="Maren Costa" seniority="1"/>
      <actor id="T-S303" name="Wen Toma" seniority="1"/>
      <actor id="T-S304" name="Rania Quinn" seniority="3"/>
      <actor id="L-S401" name="Yara Weiss" seniority="3"/>
      <actor id="L-S402" name="Luis Petrov" seniority="1"/>
      <actor id="L-S403" name="Ioana Berg" seniority="3"/>
      <actor id="L-S404" name="Jonas Ito" seniority="3"/>
      <actor id="T-S401" name="Umar Vasquez" seniority="1"/>
      <actor id="T-S402" name="Jonas Jansen" seniority="2"/>
      <actor id="T-S403" name="Wen Quinn" seniority="1"/>
      <actor id="T-S404" name="Ada Lindqvist" seniority="1"/>
      <actor id="L-S501" name="Chiara Jansen" seniority="2"/>
      <actor id="L-S502" name="Nikos Uribe" seniority="3"/>
      <actor id="L-S503" name="Pavel Rossi" seniority="2"/>
      <actor id="L-S504" name="Umar Quinn" seniority="3"/>
      <actor id="T-S501" name="Ada Moreau" seniority="1"/>
      <actor id="T-S502" name="Ada Petrov" seniority="2"/>
      <actor id="T-S503" name="Hiro Lindqvist" seniority="2"/>
      <actor id="T-S504" name="Umar Novak" seniority="2"/>
      <actor id="L-S601" name="Jonas Albu" seniority="1"/>
      <actor id="L-S602" name="Kemi Petrov" seniority="1"/>
      <actor id="L-S603" name="Maren Eze" seniority="3"/>
      <actor id="L-S604" name="Pavel Rossi" seniority="1"/>
      <actor id="T-S601" name="Tala Fontaine" seniority="3"/>
      <actor id="T-S602" name="Chiara Costa" seniority="1"/>
      <actor id="T-S603" name="Elif Uribe" seniority="2"/>
      <actor id="T-S604" name="Elif Demir" seniority="2"/>
    </actor>
    <actor id="students" kind="group">
      <actor id="C1" name="Cohort 1">
        <actor id="C1-1" size="19"/>
        <actor id="C1-2" size="22"/>
        <actor id="C1-3" size="21"/>
        <actor id="C1-4" size="22"/>
        <actor id="C1-5" size="23"/>
        <actor id="C1-6" size="22"/>
        <actor id="C1-7" size="24"/>
        <actor id="C1-8" size="22"/>
      </actor>
      <actor id="C2" name="Cohort 2">
        <actor id="C2-1" size="19"/>
        <actor id="C2-2" size="20"/>
        <actor id="C2-3" size="22"/>
        <actor id="C2-4" size="24"/>
        <actor id="C2-5" size="21"/>
        <actor id="C2-6" size="20"/>
        <actor id="C2-7" size="21"/>
        <actor id="C2-8" size="21"/>
      </actor>
      <actor id="C3" name="Cohort 3">
        <actor id="C3-1" size="19"/>
        <actor id="C3-2" size="21"/>
        <actor id="C3-3" size="23"/>
        <actor id="C3-4" size="22"/>
        <actor id="C3-5" size="22"/>
        <actor id="C3-6" size="18"/>
        <actor id="C3-7" size="19"/>
      </actor>
      <actor id="C4" name="Cohort 4">
        <actor id="C4-1" size="20"/>
        <actor id="C4-2" size="22"/>
        <actor id="C4-3" size="23"/>
        <actor id="C4-4" size="18"/>
        <actor id="C4-5" size="21"/>
        <actor id="C4-6" size="22"/>
        <actor id="C4-7" size="19"/>
      </actor>
      <actor id="C5" name="Cohort 5">
        <actor id="C5-1" size="24"/>
        <actor id="C5-2" size="19"/>
        <actor id="C5-3" size="18"/>
        <actor id="C5-4" size="24"/>
        <actor id="C5-5" size="21"/>
        <actor id="C5-6" size="23"/>
        <actor id="C5-7" size="21"/>
      </actor>
      <actor id="C6" name="Cohort 6">
        <actor id="C6-1" size="21"/>
        <actor id="C6-2" size="18"/>
        <actor id="C6-3" size="20"/>
        <actor id="C6-4" size="18"/>
        <actor id="C6-5" size="23"/>
        <actor id="C6-6" size="19"/>
        <actor id="C6-7" size="22"/>
      </actor>
    </actor>
  </actors>
  <resources>
    <resource id="Theatre1" seats="200"/>
    <resource id="Theatre2" seats="200"/>
    <resource id="Theatres" members="Theatre1,Theatre2"/>
    <resource id="Classroom1" seats="25"/>
    <resource id="Classroom2" seats="25"/>
    <resource id="Classroom3" seats="25"/>
    <resource id="Classroom4" seats="25"/>
    <resource id="Classroom5" seats="25"/>
    <resource id="Classroom6" seats="25"/>
    <resource id="Classrooms" members="Classroom1,Classroom2,Classroom3,Classroom4,Classroom5,Classroom6"/>
    <resource id="Lab1" seats="25"/>
    <resource id="Lab2" seats="25"/>
    <resource id="Lab3" seats="25"/>
    <resource id="Lab4" seats="25"/>
    <resource id="Labs" members="Lab1,Lab2,Lab3,Lab4"/>
  </resources>
  <events>
    <event id="S101" name="S101 lecture" actors="L-S101,C1" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S102" name="S102 lecture" actors="L-S102,C1" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S103" name="S103 lecture" actors="L-S103,C1" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S104" name="S104 lecture" actors="L-S104,C1" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S101-T1" name="S101 tutorial" actors="L-S101,C1-1" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S101-T2" name="S101 tutorial" actors="L-S101,C1-2" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S101-T3" name="S101 tutorial" actors="T-S101,C1-3" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S101-T4" name="S101 tutorial" actors="T-S101,C1-4" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S101-T5" name="S101 tutorial" actors="T-S101,C1-5" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S101-T6" name="S101 tutorial" actors="T-S101,C1-6" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S101-T7" name="S101 tutorial" actors="T-S101,C1-7" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S101-T8" name="S101 tutorial" actors="T-S101,C1-8" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S102-T1" name="S102 tutorial" actors="L-S102,C1-1" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-T2" name="S102 tutorial" actors="L-S102,C1-2" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-T3" name="S102 tutorial" actors="T-S102,C1-3" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-T4" name="S102 tutorial" actors="T-S102,C1-4" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-T5" name="S102 tutorial" actors="T-S102,C1-5" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-T6" name="S102 tutorial" actors="T-S102,C1-6" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-T7" name="S102 tutorial" actors="T-S102,C1-7" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-T8" name="S102 tutorial" actors="T-S102,C1-8" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S103-T1" name="S103 tutorial" actors="L-S103,C1-1" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S103-T2" name="S103 tutorial" actors="L-S103,C1-2" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S103-T3" name="S103 tutorial" actors="T-S103,C1-3" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S103-T4" name="S103 tutorial" actors="T-S103,C1-4" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S103-T5" name="S103 tutorial" actors="T-S103,C1-5" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S103-T6" name="S103 tutorial" actors="T-S103,C1-6" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S103-T7" name="S103 tutorial" actors="T-S103,C1-7" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S103-T8" name="S103 tutorial" actors="T-S103,C1-8" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S104-T1" name="S104 tutorial" actors="L-S104,C1-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S104-T2" name="S104 tutorial" actors="L-S104,C1-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S104-T3" name="S104 tutorial" actors="T-S104,C1-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S104-T4" name="S104 tutorial" actors="T-S104,C1-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S104-T5" name="S104 tutorial" actors="T-S104,C1-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S104-T6" name="S104 tutorial" actors="T-S104,C1-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S104-T7" name="S104 tutorial" actors="T-S104,C1-7" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S104-T8" name="S104 tutorial" actors="T-S104,C1-8" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S102-repeat" name="S102 lecture, repeated" actors="L-S102" length="2" size="40" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S201" name="S201 lecture" actors="L-S201,C2" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S202" name="S202 lecture" actors="L-S202,C2" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S203" name="S203 lecture" actors="L-S203,C2" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S204" name="S204 lecture" actors="L-S204,C2" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S201-T1" name="S201 tutorial" actors="L-S201,C2-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S201-T2" name="S201 tutorial" actors="L-S201,C2-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S201-T3" name="S201 tutorial" actors="T-S201,C2-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S201-T4" name="S201 tutorial" actors="T-S201,C2-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S201-T5" name="S201 tutorial" actors="T-S201,C2-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S201-T6" name="S201 tutorial" actors="T-S201,C2-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S201-T7" name="S201 tutorial" actors="T-S201,C2-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S201-T8" name="S201 tutorial" actors="T-S201,C2-8" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S202-T1" name="S202 tutorial" actors="L-S202,C2-1" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-T2" name="S202 tutorial" actors="L-S202,C2-2" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-T3" name="S202 tutorial" actors="T-S202,C2-3" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-T4" name="S202 tutorial" actors="T-S202,C2-4" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-T5" name="S202 tutorial" actors="T-S202,C2-5" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-T6" name="S202 tutorial" actors="T-S202,C2-6" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-T7" name="S202 tutorial" actors="T-S202,C2-7" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-T8" name="S202 tutorial" actors="T-S202,C2-8" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S203-T1" name="S203 tutorial" actors="L-S203,C2-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S203-T2" name="S203 tutorial" actors="L-S203,C2-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S203-T3" name="S203 tutorial" actors="T-S203,C2-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S203-T4" name="S203 tutorial" actors="T-S203,C2-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S203-T5" name="S203 tutorial" actors="T-S203,C2-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S203-T6" name="S203 tutorial" actors="T-S203,C2-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S203-T7" name="S203 tutorial" actors="T-S203,C2-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S203-T8" name="S203 tutorial" actors="T-S203,C2-8" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S204-T1" name="S204 tutorial" actors="L-S204,C2-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S204-T2" name="S204 tutorial" actors="L-S204,C2-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S204-T3" name="S204 tutorial" actors="T-S204,C2-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S204-T4" name="S204 tutorial" actors="T-S204,C2-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S204-T5" name="S204 tutorial" actors="T-S204,C2-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S204-T6" name="S204 tutorial" actors="T-S204,C2-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S204-T7" name="S204 tutorial" actors="T-S204,C2-7" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S204-T8" name="S204 tutorial" actors="T-S204,C2-8" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S202-repeat" name="S202 lecture, repeated" actors="L-S202" length="2" size="40" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S301" name="S301 lecture" actors="L-S301,C3" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S302" name="S302 lecture" actors="L-S302,C3" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S303" name="S303 lecture" actors="L-S303,C3" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S304" name="S304 lecture" actors="L-S304,C3" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S301-T1" name="S301 tutorial" actors="L-S301,C3-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S301-T2" name="S301 tutorial" actors="L-S301,C3-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S301-T3" name="S301 tutorial" actors="T-S301,C3-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S301-T4" name="S301 tutorial" actors="T-S301,C3-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S301-T5" name="S301 tutorial" actors="T-S301,C3-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S301-T6" name="S301 tutorial" actors="T-S301,C3-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S301-T7" name="S301 tutorial" actors="T-S301,C3-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S302-T1" name="S302 tutorial" actors="L-S302,C3-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S302-T2" name="S302 tutorial" actors="L-S302,C3-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S302-T3" name="S302 tutorial" actors="T-S302,C3-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S302-T4" name="S302 tutorial" actors="T-S302,C3-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S302-T5" name="S302 tutorial" actors="T-S302,C3-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S302-T6" name="S302 tutorial" actors="T-S302,C3-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S302-T7" name="S302 tutorial" actors="T-S302,C3-7" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S303-T1" name="S303 tutorial" actors="L-S303,C3-1" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S303-T2" name="S303 tutorial" actors="L-S303,C3-2" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S303-T3" name="S303 tutorial" actors="T-S303,C3-3" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S303-T4" name="S303 tutorial" actors="T-S303,C3-4" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S303-T5" name="S303 tutorial" actors="T-S303,C3-5" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S303-T6" name="S303 tutorial" actors="T-S303,C3-6" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S303-T7" name="S303 tutorial" actors="T-S303,C3-7" length="2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S304-T1" name="S304 tutorial" actors="L-S304,C3-1" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S304-T2" name="S304 tutorial" actors="L-S304,C3-2" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S304-T3" name="S304 tutorial" actors="T-S304,C3-3" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S304-T4" name="S304 tutorial" actors="T-S304,C3-4" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S304-T5" name="S304 tutorial" actors="T-S304,C3-5" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S304-T6" name="S304 tutorial" actors="T-S304,C3-6" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S304-T7" name="S304 tutorial" actors="T-S304,C3-7" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S302-repeat" name="S302 lecture, repeated" actors="L-S302" length="2" size="40" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S401" name="S401 lecture" actors="L-S401,C4" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S402" name="S402 lecture" actors="L-S402,C4" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S403" name="S403 lecture" actors="L-S403,C4" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S404" name="S404 lecture" actors="L-S404,C4" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S401-T1" name="S401 tutorial" actors="L-S401,C4-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S401-T2" name="S401 tutorial" actors="L-S401,C4-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S401-T3" name="S401 tutorial" actors="T-S401,C4-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S401-T4" name="S401 tutorial" actors="T-S401,C4-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S401-T5" name="S401 tutorial" actors="T-S401,C4-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S401-T6" name="S401 tutorial" actors="T-S401,C4-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S401-T7" name="S401 tutorial" actors="T-S401,C4-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S402-T1" name="S402 tutorial" actors="L-S402,C4-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S402-T2" name="S402 tutorial" actors="L-S402,C4-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S402-T3" name="S402 tutorial" actors="T-S402,C4-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S402-T4" name="S402 tutorial" actors="T-S402,C4-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S402-T5" name="S402 tutorial" actors="T-S402,C4-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S402-T6" name="S402 tutorial" actors="T-S402,C4-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S402-T7" name="S402 tutorial" actors="T-S402,C4-7" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S403-T1" name="S403 tutorial" actors="L-S403,C4-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S403-T2" name="S403 tutorial" actors="L-S403,C4-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S403-T3" name="S403 tutorial" actors="T-S403,C4-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S403-T4" name="S403 tutorial" actors="T-S403,C4-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S403-T5" name="S403 tutorial" actors="T-S403,C4-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S403-T6" name="S403 tutorial" actors="T-S403,C4-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S403-T7" name="S403 tutorial" actors="T-S403,C4-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S404-T1" name="S404 tutorial" actors="L-S404,C4-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S404-T2" name="S404 tutorial" actors="L-S404,C4-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S404-T3" name="S404 tutorial" actors="T-S404,C4-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S404-T4" name="S404 tutorial" actors="T-S404,C4-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S404-T5" name="S404 tutorial" actors="T-S404,C4-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S404-T6" name="S404 tutorial" actors="T-S404,C4-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S404-T7" name="S404 tutorial" actors="T-S404,C4-7" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S501" name="S501 lecture" actors="L-S501,C5" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S502" name="S502 lecture" actors="L-S502,C5" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S503" name="S503 lecture" actors="L-S503,C5" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S504" name="S504 lecture" actors="L-S504,C5" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S501-T1" name="S501 tutorial" actors="L-S501,C5-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S501-T2" name="S501 tutorial" actors="L-S501,C5-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S501-T3" name="S501 tutorial" actors="T-S501,C5-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S501-T4" name="S501 tutorial" actors="T-S501,C5-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S501-T5" name="S501 tutorial" actors="T-S501,C5-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S501-T6" name="S501 tutorial" actors="T-S501,C5-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S501-T7" name="S501 tutorial" actors="T-S501,C5-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S502-T1" name="S502 tutorial" actors="L-S502,C5-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S502-T2" name="S502 tutorial" actors="L-S502,C5-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S502-T3" name="S502 tutorial" actors="T-S502,C5-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S502-T4" name="S502 tutorial" actors="T-S502,C5-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S502-T5" name="S502 tutorial" actors="T-S502,C5-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S502-T6" name="S502 tutorial" actors="T-S502,C5-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S502-T7" name="S502 tutorial" actors="T-S502,C5-7" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S503-T1" name="S503 tutorial" actors="L-S503,C5-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S503-T2" name="S503 tutorial" actors="L-S503,C5-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S503-T3" name="S503 tutorial" actors="T-S503,C5-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S503-T4" name="S503 tutorial" actors="T-S503,C5-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S503-T5" name="S503 tutorial" actors="T-S503,C5-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S503-T6" name="S503 tutorial" actors="T-S503,C5-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S503-T7" name="S503 tutorial" actors="T-S503,C5-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S504-T1" name="S504 tutorial" actors="L-S504,C5-1" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S504-T2" name="S504 tutorial" actors="L-S504,C5-2" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S504-T3" name="S504 tutorial" actors="T-S504,C5-3" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S504-T4" name="S504 tutorial" actors="T-S504,C5-4" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S504-T5" name="S504 tutorial" actors="T-S504,C5-5" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S504-T6" name="S504 tutorial" actors="T-S504,C5-6" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S504-T7" name="S504 tutorial" actors="T-S504,C5-7" length="2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S601" name="S601 lecture" actors="L-S601,C6" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S602" name="S602 lecture" actors="L-S602,C6" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S603" name="S603 lecture" actors="L-S603,C6" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S604" name="S604 lecture" actors="L-S604,C6" length="2" tags="lecture">
      <res id="Theatres"/>
    </event>
    <event id="S601-T1" name="S601 tutorial" actors="L-S601,C6-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S601-T2" name="S601 tutorial" actors="L-S601,C6-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S601-T3" name="S601 tutorial" actors="T-S601,C6-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S601-T4" name="S601 tutorial" actors="T-S601,C6-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S601-T5" name="S601 tutorial" actors="T-S601,C6-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S601-T6" name="S601 tutorial" actors="T-S601,C6-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S601-T7" name="S601 tutorial" actors="T-S601,C6-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S602-T1" name="S602 tutorial" actors="L-S602,C6-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S602-T2" name="S602 tutorial" actors="L-S602,C6-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S602-T3" name="S602 tutorial" actors="T-S602,C6-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S602-T4" name="S602 tutorial" actors="T-S602,C6-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S602-T5" name="S602 tutorial" actors="T-S602,C6-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S602-T6" name="S602 tutorial" actors="T-S602,C6-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S602-T7" name="S602 tutorial" actors="T-S602,C6-7" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S603-T1" name="S603 tutorial" actors="L-S603,C6-1" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S603-T2" name="S603 tutorial" actors="L-S603,C6-2" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S603-T3" name="S603 tutorial" actors="T-S603,C6-3" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S603-T4" name="S603 tutorial" actors="T-S603,C6-4" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S603-T5" name="S603 tutorial" actors="T-S603,C6-5" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S603-T6" name="S603 tutorial" actors="T-S603,C6-6" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S603-T7" name="S603 tutorial" actors="T-S603,C6-7" tags="tutorial">
      <res id="Classrooms"/>
    </event>
    <event id="S604-T1" name="S604 tutorial" actors="L-S604,C6-1" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S604-T2" name="S604 tutorial" actors="L-S604,C6-2" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S604-T3" name="S604 tutorial" actors="T-S604,C6-3" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S604-T4" name="S604 tutorial" actors="T-S604,C6-4" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S604-T5" name="S604 tutorial" actors="T-S604,C6-5" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S604-T6" name="S604 tutorial" actors="T-S604,C6-6" tags="tutorial">
      <res id="Labs"/>
    </event>
    <event id="S604-T7" name="S604 tutorial" actors="T-S604,C6-7" tags="tutorial">
      <res id="Labs"/>
    </event>
  </events>
</problem>
