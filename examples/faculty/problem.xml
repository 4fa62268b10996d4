<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented faculty: none of these people exist. Their wishes are in prefs/. -->
<problem version="1" name="Faculty of Computing, spring 2027">
  <calendar days="Monday,Tuesday,Wednesday,Thursday,Friday" from="08:00" to="20:00" unit="60"
            start="2027-02-15" weeks="15" timezone="Europe/Bucharest">
    <!-- Kept free for councils and student societies. -->
    <break day="Wednesday" hour="12-14"/>
    <holiday from="2027-05-03" to="2027-05-09"/>
  </calendar>

  <actors>
    <actor id="teachers" name="Teachers" kind="teacher">
      <actor id="lecturers" name="Lecturers">
        <actor id="Ardelean" name="Ilinca Ardelean" seniority="3"/>
        <actor id="Brandvold" name="Sindre Brandvold" seniority="3"/>
        <actor id="Okonjo" name="Adaeze Okonjo" seniority="3"/>
        <actor id="Vlachou" name="Ελένη Βλάχου" seniority="3"/>
        <actor id="Morikawa" name="森川 遥" seniority="3"/>
        <actor id="Quintero" name="Matías Quintero" seniority="3"/>
        <actor id="Zelenko" name="Оксана Зеленко" seniority="2"/>
        <actor id="Haddad" name="ليلى حداد" seniority="2"/>
        <actor id="Thornbury" name="Edmund Thornbury" seniority="2"/>
        <actor id="Raghavan" name="मीरा राघवन" seniority="2"/>
        <actor id="Kowalczyk" name="Bożena Kowalczyk" seniority="2"/>
        <actor id="Yildirim" name="Çağla Yıldırım" seniority="2"/>
        <actor id="Lefebvre" name="Anaïs Lefebvre" seniority="2"/>
        <actor id="Seo" name="서민준" seniority="2"/>
        <actor id="Barzilai" name="נועה ברזילי" seniority="2"/>
        <actor id="Szekeres" name="Gergő Szekeres" seniority="2"/>
        <actor id="Nguyen" name="Nguyễn Thu Hà" seniority="2"/>
        <actor id="Oduya" name="Tendai Oduya" seniority="2"/>
        <actor id="Liang" name="梁思远" seniority="2"/>
        <actor id="Marchetti" name="Ottavia Marchetti" seniority="2"/>
      </actor>
      <actor id="assistants" name="Teaching assistants">
        <actor id="Albescu" name="Ștefan Albescu"/>
        <actor id="Bergstrom" name="Tuva Bergström"/>
        <actor id="Castellan" name="Inés Castellán"/>
        <actor id="Dimitrov" name="Калин Димитров"/>
        <actor id="Eze" name="Chidi Eze"/>
        <actor id="Farahani" name="سارا فراهانی"/>
        <actor id="Gelashvili" name="ნინო გელაშვილი"/>
        <actor id="Hakobyan" name="Արամ Հակոբյան"/>
        <actor id="Ishida" name="石田 蓮"/>
        <actor id="Jovanovic" name="Милица Јовановић"/>
        <actor id="Kealoha" name="Noelani Kealoha"/>
        <actor id="Lindholm" name="Aino Lindholm"/>
        <actor id="Mwangi" name="Wanjiru Mwangi"/>
        <actor id="Novotny" name="Přemysl Novotný"/>
        <actor id="O'Rourke" name="Saoirse O'Rourke"/>
        <actor id="Papadakis" name="Στέλιος Παπαδάκης"/>
        <actor id="Qureshi" name="Danyal Qureshi"/>
        <actor id="Rusu" name="Mădălina Rusu"/>
        <actor id="Srisuk" name="มาลี ศรีสุข"/>
        <actor id="Tesfaye" name="ሰላም ተስፋዬ"/>
        <actor id="Urbonas" name="Žygimantas Urbonas"/>
        <actor id="Valente" name="João Valente"/>
        <actor id="Whitlock" name="Harriet Whitlock"/>
        <actor id="Xu" name="徐晓彤"/>
        <actor id="Yamoah" name="Kwabena Yamoah"/>
        <actor id="Zimmerli" name="Jürg Zimmerli"/>
        <actor id="Banerjee" name="অনন্যা ব্যানার্জি"/>
        <actor id="Cojocaru" name="Tudor Cojocaru"/>
        <actor id="Delacroix" name="Maëlle Delacroix"/>
        <actor id="Eriksdottir" name="Þóra Eiríksdóttir"/>
        <actor id="Fonseca" name="Rita Fonseca"/>
        <actor id="Gruber" name="Leopold Gruber"/>
      </actor>
      <actor id="language-centre" name="Language centre">
        <actor id="Aubert" name="Célestine Aubert"/>
        <actor id="Reinhardt" name="Jörn Reinhardt"/>
        <actor id="Salcedo" name="Begoña Salcedo"/>
        <actor id="Penhallow" name="Morwenna Penhallow"/>
      </actor>
    </actor>
    <actor id="students" name="Students" kind="group">
      <actor id="CS1" name="Computer Science, year 1">
        <actor id="CS1-A"><actor id="CS1-A1" size="15"/><actor id="CS1-A2" size="15"/></actor>
        <actor id="CS1-B"><actor id="CS1-B1" size="16"/><actor id="CS1-B2" size="14"/></actor>
        <actor id="CS1-C"><actor id="CS1-C1" size="15"/><actor id="CS1-C2" size="13"/></actor>
        <actor id="CS1-D"><actor id="CS1-D1" size="16"/><actor id="CS1-D2" size="15"/></actor>
        <actor id="CS1-E"><actor id="CS1-E1" size="15"/><actor id="CS1-E2" size="14"/></actor>
      </actor>
      <actor id="CS2" name="Computer Science, year 2">
        <actor id="CS2-A"><actor id="CS2-A1" size="14"/><actor id="CS2-A2" size="14"/></actor>
        <actor id="CS2-B"><actor id="CS2-B1" size="15"/><actor id="CS2-B2" size="13"/></actor>
        <actor id="CS2-C"><actor id="CS2-C1" size="14"/><actor id="CS2-C2" size="12"/></actor>
        <actor id="CS2-D"><actor id="CS2-D1" size="15"/><actor id="CS2-D2" size="14"/></actor>
        <actor id="CS2-E"><actor id="CS2-E1" size="14"/><actor id="CS2-E2" size="13"/></actor>
      </actor>
      <actor id="CS3" name="Computer Science, year 3">
        <actor id="CS3-A"><actor id="CS3-A1" size="13"/><actor id="CS3-A2" size="13"/></actor>
        <actor id="CS3-B"><actor id="CS3-B1" size="14"/><actor id="CS3-B2" size="12"/></actor>
        <actor id="CS3-C"><actor id="CS3-C1" size="13"/><actor id="CS3-C2" size="11"/></actor>
        <actor id="CS3-D"><actor id="CS3-D1" size="14"/><actor id="CS3-D2" size="13"/></actor>
        <actor id="CS3-E"><actor id="CS3-E1" size="13"/><actor id="CS3-E2" size="12"/></actor>
      </actor>
      <actor id="DS1" name="Data Science, year 1">
        <actor id="DS1-A"><actor id="DS1-A1" size="15"/><actor id="DS1-A2" size="15"/></actor>
        <actor id="DS1-B"><actor id="DS1-B1" size="16"/><actor id="DS1-B2" size="14"/></actor>
        <actor id="DS1-C"><actor id="DS1-C1" size="15"/><actor id="DS1-C2" size="13"/></actor>
      </actor>
      <actor id="DS2" name="Data Science, year 2">
        <actor id="DS2-A"><actor id="DS2-A1" size="14"/><actor id="DS2-A2" size="14"/></actor>
        <actor id="DS2-B"><actor id="DS2-B1" size="15"/><actor id="DS2-B2" size="13"/></actor>
        <actor id="DS2-C"><actor id="DS2-C1" size="14"/><actor id="DS2-C2" size="12"/></actor>
      </actor>
      <actor id="DS3" name="Data Science, year 3">
        <actor id="DS3-A"><actor id="DS3-A1" size="13"/><actor id="DS3-A2" size="13"/></actor>
        <actor id="DS3-B"><actor id="DS3-B1" size="14"/><actor id="DS3-B2" size="12"/></actor>
        <actor id="DS3-C"><actor id="DS3-C1" size="13"/><actor id="DS3-C2" size="11"/></actor>
      </actor>
      <actor id="MSE" name="MSc Software Engineering" size="16"/>
      <actor id="MAI" name="MSc Artificial Intelligence" size="18"/>
      <actor id="MSEC" name="MSc Security" size="14"/>
      <!-- Options and languages cut across the groups. -->
      <actor id="CS3-option-1" name="Game Development option" members="CS3-A1,CS3-B2,CS3-D1,CS3-E2"/>
      <actor id="CS3-option-2" name="Quantum Computing option" members="CS3-A2,CS3-C1,CS3-D2"/>
      <actor id="CS3-option-3" name="Human–Computer Interaction option" members="CS3-B1,CS3-C2,CS3-E1"/>
      <actor id="CS2-option-1" name="Functional Programming option" members="CS2-A1,CS2-B2,CS2-D1,CS2-E2"/>
      <actor id="CS2-option-2" name="Mobile Applications option" members="CS2-A2,CS2-C1,CS2-D2"/>
      <actor id="CS2-option-3" name="Robotics option" members="CS2-B1,CS2-C2,CS2-E1"/>
      <actor id="DS3-option-1" name="Bioinformatics option" members="DS3-A1,DS3-B1,DS3-C1"/>
      <actor id="DS3-option-2" name="Financial Data option" members="DS3-A2,DS3-B2,DS3-C2"/>
      <actor id="French-1" name="French, class 1" members="CS1-A1,CS1-B2,CS1-D1"/>
      <actor id="French-2" name="French, class 2" members="CS1-E2,DS1-B1,DS1-C2"/>
      <actor id="German-1" name="German, class 1" members="CS1-A2,CS1-C1,CS1-D2"/>
      <actor id="German-2" name="German, class 2" members="DS1-A1,DS1-B2"/>
      <actor id="Spanish-1" name="Spanish, class 1" members="CS1-B1,CS1-C2,CS1-E1"/>
      <actor id="Spanish-2" name="Spanish, class 2" members="DS1-A2,DS1-C1"/>
    </actor>
  </actors>

  <resources>
    <resource id="Aula" name="Aula Magna" seats="240" site="Main"/>
    <resource id="H1" name="North Hall" seats="170" site="Main"/>
    <resource id="H2" name="South Hall" seats="100" site="Main"/>
    <resource id="H3" name="Riverside Hall" seats="100" site="Riverside"/>
    <resource id="Halls" members="Aula,H1,H2,H3"/>
    <resource id="M101" seats="50" site="Main"/>
    <resource id="M102" seats="50" site="Main"/>
    <resource id="M103" seats="36" site="Main"/>
    <resource id="M201" seats="36" site="Main"/>
    <resource id="M202" seats="32" site="Main"/>
    <resource id="R11" seats="48" site="Riverside"/>
    <resource id="R12" seats="32" site="Riverside"/>
    <resource id="Classrooms" members="M101,M102,M103,M201,M202,R11,R12"/>
    <resource id="M301" seats="20" site="Main" features="computers"/>
    <resource id="M302" seats="20" site="Main" features="computers"/>
    <resource id="M303" seats="18" site="Main" features="computers"/>
    <resource id="M304" seats="18" site="Main" features="computers"/>
    <resource id="M305" seats="16" site="Main" features="computers"/>
    <resource id="R21" seats="20" site="Riverside" features="computers,gpu"/>
    <resource id="R22" seats="18" site="Riverside" features="computers,gpu"/>
    <resource id="R23" seats="16" site="Riverside" features="computers"/>
    <resource id="R24" seats="16" site="Riverside" features="computers,electronics"/>
    <resource id="R25" seats="16" site="Riverside" features="electronics"/>
    <resource id="Projector" name="Portable projector" capacity="3"/>
  </resources>

  <events>
    <!-- CS101 Logic for Computing -->
    <event id="CS101" name="Logic for Computing" actors="Ardelean,CS1" length="2" tags="CS101,lecture"><res id="Halls"/></event>
    <event id="CS101-A" name="Logic for Computing" actors="Ardelean,CS1-A" length="2" tags="CS101,seminar"><res id="Classrooms"/></event>
    <event id="CS101-B" name="Logic for Computing" actors="Albescu,CS1-B" length="2" tags="CS101,seminar"><res id="Classrooms"/></event>
    <event id="CS101-C" name="Logic for Computing" actors="Albescu,CS1-C" length="2" tags="CS101,seminar"><res id="Classrooms"/></event>
    <event id="CS101-D" name="Logic for Computing" actors="Albescu,CS1-D" length="2" tags="CS101,seminar"><res id="Classrooms"/></event>
    <event id="CS101-E" name="Logic for Computing" actors="Albescu,CS1-E" length="2" tags="CS101,seminar"><res id="Classrooms"/></event>

    <!-- CS102 Linear Algebra -->
    <event id="CS102" name="Linear Algebra" actors="Brandvold,CS1" length="2" tags="CS102,lecture"><res id="Halls"/></event>
    <event id="CS102-A" name="Linear Algebra" actors="Brandvold,CS1-A" length="2" tags="CS102,seminar"><res id="Classrooms"/></event>
    <event id="CS102-B" name="Linear Algebra" actors="Bergstrom,CS1-B" length="2" tags="CS102,seminar"><res id="Classrooms"/></event>
    <event id="CS102-C" name="Linear Algebra" actors="Bergstrom,CS1-C" length="2" tags="CS102,seminar"><res id="Classrooms"/></event>
    <event id="CS102-D" name="Linear Algebra" actors="Bergstrom,CS1-D" length="2" tags="CS102,seminar"><res id="Classrooms"/></event>
    <event id="CS102-E" name="Linear Algebra" actors="Bergstrom,CS1-E" length="2" tags="CS102,seminar"><res id="Classrooms"/></event>

    <!-- CS103 Discrete Structures -->
    <event id="CS103" name="Discrete Structures" actors="Okonjo,CS1" length="2" tags="CS103,lecture"><res id="Halls"/></event>
    <event id="CS103-A" name="Discrete Structures" actors="Okonjo,CS1-A" length="2" tags="CS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS103-B" name="Discrete Structures" actors="Castellan,CS1-B" length="2" tags="CS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS103-C" name="Discrete Structures" actors="Castellan,CS1-C" length="2" tags="CS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS103-D" name="Discrete Structures" actors="Castellan,CS1-D" length="2" tags="CS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS103-E" name="Discrete Structures" actors="Castellan,CS1-E" length="2" tags="CS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>

    <!-- CS104 Programming in C -->
    <event id="CS104" name="Programming in C" actors="Vlachou,CS1" length="2" tags="CS104,lecture"><res id="Halls"/></event>
    <event id="CS104-A1" name="Programming in C" actors="Dimitrov,CS1-A1" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-A2" name="Programming in C" actors="Dimitrov,CS1-A2" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-B1" name="Programming in C" actors="Dimitrov,CS1-B1" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-B2" name="Programming in C" actors="Dimitrov,CS1-B2" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-C1" name="Programming in C" actors="Eze,CS1-C1" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-C2" name="Programming in C" actors="Eze,CS1-C2" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-D1" name="Programming in C" actors="Eze,CS1-D1" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-D2" name="Programming in C" actors="Eze,CS1-D2" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-E1" name="Programming in C" actors="Farahani,CS1-E1" length="2" tags="CS104,lab"><res features="computers"/></event>
    <event id="CS104-E2" name="Programming in C" actors="Farahani,CS1-E2" length="2" tags="CS104,lab"><res features="computers"/></event>

    <!-- CS105 Computer Architecture -->
    <event id="CS105" name="Computer Architecture" actors="Morikawa,CS1" length="2" tags="CS105,lecture"><res id="Halls"/></event>
    <event id="CS105-A1" name="Computer Architecture" actors="Farahani,CS1-A1" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-A2" name="Computer Architecture" actors="Farahani,CS1-A2" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-B1" name="Computer Architecture" actors="Gelashvili,CS1-B1" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-B2" name="Computer Architecture" actors="Gelashvili,CS1-B2" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-C1" name="Computer Architecture" actors="Gelashvili,CS1-C1" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-C2" name="Computer Architecture" actors="Gelashvili,CS1-C2" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-D1" name="Computer Architecture" actors="Hakobyan,CS1-D1" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-D2" name="Computer Architecture" actors="Hakobyan,CS1-D2" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-E1" name="Computer Architecture" actors="Hakobyan,CS1-E1" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS105-E2" name="Computer Architecture" actors="Hakobyan,CS1-E2" length="2" tags="CS105,lab" frequency="fortnightly"><res features="electronics"/></event>

    <!-- CS106 Web Technologies -->
    <event id="CS106" name="Web Technologies" actors="Quintero,CS1" length="2" tags="CS106,lecture"><res id="Halls"/></event>
    <event id="CS106-A1" name="Web Technologies" actors="Ishida,CS1-A1" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-A2" name="Web Technologies" actors="Ishida,CS1-A2" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-B1" name="Web Technologies" actors="Ishida,CS1-B1" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-B2" name="Web Technologies" actors="Ishida,CS1-B2" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-C1" name="Web Technologies" actors="Jovanovic,CS1-C1" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-C2" name="Web Technologies" actors="Jovanovic,CS1-C2" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-D1" name="Web Technologies" actors="Jovanovic,CS1-D1" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-D2" name="Web Technologies" actors="Jovanovic,CS1-D2" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-E1" name="Web Technologies" actors="Kealoha,CS1-E1" length="2" tags="CS106,lab"><res features="computers"/></event>
    <event id="CS106-E2" name="Web Technologies" actors="Kealoha,CS1-E2" length="2" tags="CS106,lab"><res features="computers"/></event>

    <!-- CS201 Automata and Formal Languages -->
    <event id="CS201" name="Automata and Formal Languages" actors="Zelenko,CS2" length="2" tags="CS201,lecture"><res id="Halls"/></event>
    <event id="CS201-A" name="Automata and Formal Languages" actors="Zelenko,CS2-A" length="2" tags="CS201,seminar"><res id="Classrooms"/></event>
    <event id="CS201-B" name="Automata and Formal Languages" actors="Kealoha,CS2-B" length="2" tags="CS201,seminar"><res id="Classrooms"/></event>
    <event id="CS201-C" name="Automata and Formal Languages" actors="Kealoha,CS2-C" length="2" tags="CS201,seminar"><res id="Classrooms"/></event>
    <event id="CS201-D" name="Automata and Formal Languages" actors="Lindholm,CS2-D" length="2" tags="CS201,seminar"><res id="Classrooms"/></event>
    <event id="CS201-E" name="Automata and Formal Languages" actors="Lindholm,CS2-E" length="2" tags="CS201,seminar"><res id="Classrooms"/></event>

    <!-- CS202 Graph Algorithms -->
    <event id="CS202" name="Graph Algorithms" actors="Haddad,CS2" length="2" tags="CS202,lecture"><res id="Halls"/></event>
    <event id="CS202-A" name="Graph Algorithms" actors="Haddad,CS2-A" length="2" tags="CS202,seminar"><res id="Classrooms"/></event>
    <event id="CS202-B" name="Graph Algorithms" actors="Lindholm,CS2-B" length="2" tags="CS202,seminar"><res id="Classrooms"/></event>
    <event id="CS202-C" name="Graph Algorithms" actors="Lindholm,CS2-C" length="2" tags="CS202,seminar"><res id="Classrooms"/></event>
    <event id="CS202-D" name="Graph Algorithms" actors="Mwangi,CS2-D" length="2" tags="CS202,seminar"><res id="Classrooms"/></event>
    <event id="CS202-E" name="Graph Algorithms" actors="Mwangi,CS2-E" length="2" tags="CS202,seminar"><res id="Classrooms"/></event>

    <!-- CS203 Probability -->
    <event id="CS203" name="Probability" actors="Thornbury,CS2" length="2" tags="CS203,lecture"><res id="Halls"/></event>
    <event id="CS203-A" name="Probability" actors="Thornbury,CS2-A" length="2" tags="CS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS203-B" name="Probability" actors="Mwangi,CS2-B" length="2" tags="CS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS203-C" name="Probability" actors="Mwangi,CS2-C" length="2" tags="CS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS203-D" name="Probability" actors="Novotny,CS2-D" length="2" tags="CS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS203-E" name="Probability" actors="Novotny,CS2-E" length="2" tags="CS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>

    <!-- CS204 Operating Systems -->
    <event id="CS204" name="Operating Systems" actors="Raghavan,CS2" length="2" tags="CS204,lecture"><res id="Halls"/></event>
    <event id="CS204-A1" name="Operating Systems" actors="Novotny,CS2-A1" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-A2" name="Operating Systems" actors="Novotny,CS2-A2" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-B1" name="Operating Systems" actors="O'Rourke,CS2-B1" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-B2" name="Operating Systems" actors="O'Rourke,CS2-B2" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-C1" name="Operating Systems" actors="O'Rourke,CS2-C1" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-C2" name="Operating Systems" actors="O'Rourke,CS2-C2" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-D1" name="Operating Systems" actors="Papadakis,CS2-D1" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-D2" name="Operating Systems" actors="Papadakis,CS2-D2" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-E1" name="Operating Systems" actors="Papadakis,CS2-E1" length="2" tags="CS204,lab"><res features="computers"/></event>
    <event id="CS204-E2" name="Operating Systems" actors="Papadakis,CS2-E2" length="2" tags="CS204,lab"><res features="computers"/></event>

    <!-- CS205 Computer Networks -->
    <event id="CS205" name="Computer Networks" actors="Kowalczyk,CS2" length="2" tags="CS205,lecture"><res id="Halls"/></event>
    <event id="CS205-A1" name="Computer Networks" actors="Qureshi,CS2-A1" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-A2" name="Computer Networks" actors="Qureshi,CS2-A2" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-B1" name="Computer Networks" actors="Qureshi,CS2-B1" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-B2" name="Computer Networks" actors="Qureshi,CS2-B2" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-C1" name="Computer Networks" actors="Rusu,CS2-C1" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-C2" name="Computer Networks" actors="Rusu,CS2-C2" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-D1" name="Computer Networks" actors="Rusu,CS2-D1" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-D2" name="Computer Networks" actors="Rusu,CS2-D2" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-E1" name="Computer Networks" actors="Srisuk,CS2-E1" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="CS205-E2" name="Computer Networks" actors="Srisuk,CS2-E2" length="2" tags="CS205,lab" frequency="fortnightly"><res features="computers"/></event>

    <!-- CS206 Databases -->
    <event id="CS206" name="Databases" actors="Yildirim,CS2" length="2" tags="CS206,lecture"><res id="Halls"/></event>
    <event id="CS206-A1" name="Databases" actors="Srisuk,CS2-A1" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-A2" name="Databases" actors="Srisuk,CS2-A2" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-B1" name="Databases" actors="Tesfaye,CS2-B1" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-B2" name="Databases" actors="Tesfaye,CS2-B2" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-C1" name="Databases" actors="Tesfaye,CS2-C1" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-C2" name="Databases" actors="Tesfaye,CS2-C2" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-D1" name="Databases" actors="Urbonas,CS2-D1" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-D2" name="Databases" actors="Urbonas,CS2-D2" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-E1" name="Databases" actors="Urbonas,CS2-E1" length="2" tags="CS206,lab"><res features="computers"/></event>
    <event id="CS206-E2" name="Databases" actors="Urbonas,CS2-E2" length="2" tags="CS206,lab"><res features="computers"/></event>

    <!-- CS301 Computability and Complexity -->
    <event id="CS301" name="Computability and Complexity" actors="Lefebvre,CS3" length="2" tags="CS301,lecture"><res id="Halls"/></event>
    <event id="CS301-A" name="Computability and Complexity" actors="Lefebvre,CS3-A" length="2" tags="CS301,seminar"><res id="Classrooms"/></event>
    <event id="CS301-B" name="Computability and Complexity" actors="Valente,CS3-B" length="2" tags="CS301,seminar"><res id="Classrooms"/></event>
    <event id="CS301-C" name="Computability and Complexity" actors="Valente,CS3-C" length="2" tags="CS301,seminar"><res id="Classrooms"/></event>
    <event id="CS301-D" name="Computability and Complexity" actors="Valente,CS3-D" length="2" tags="CS301,seminar"><res id="Classrooms"/></event>
    <event id="CS301-E" name="Computability and Complexity" actors="Valente,CS3-E" length="2" tags="CS301,seminar"><res id="Classrooms"/></event>

    <!-- CS302 Cryptography -->
    <event id="CS302" name="Cryptography" actors="Seo,CS3" length="2" tags="CS302,lecture"><res id="Halls"/></event>
    <event id="CS302-A" name="Cryptography" actors="Seo,CS3-A" length="2" tags="CS302,seminar"><res id="Classrooms"/></event>
    <event id="CS302-B" name="Cryptography" actors="Whitlock,CS3-B" length="2" tags="CS302,seminar"><res id="Classrooms"/></event>
    <event id="CS302-C" name="Cryptography" actors="Whitlock,CS3-C" length="2" tags="CS302,seminar"><res id="Classrooms"/></event>
    <event id="CS302-D" name="Cryptography" actors="Whitlock,CS3-D" length="2" tags="CS302,seminar"><res id="Classrooms"/></event>
    <event id="CS302-E" name="Cryptography" actors="Whitlock,CS3-E" length="2" tags="CS302,seminar"><res id="Classrooms"/></event>

    <!-- CS303 Ethics in Computing -->
    <event id="CS303" name="Ethics in Computing" actors="Barzilai,CS3" length="2" tags="CS303,lecture"><res id="Halls"/></event>
    <event id="CS303-A" name="Ethics in Computing" actors="Barzilai,CS3-A" length="2" tags="CS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS303-B" name="Ethics in Computing" actors="Xu,CS3-B" length="2" tags="CS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS303-C" name="Ethics in Computing" actors="Xu,CS3-C" length="2" tags="CS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS303-D" name="Ethics in Computing" actors="Xu,CS3-D" length="2" tags="CS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="CS303-E" name="Ethics in Computing" actors="Xu,CS3-E" length="2" tags="CS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>

    <!-- CS304 Compiler Construction -->
    <event id="CS304" name="Compiler Construction" actors="Szekeres,CS3" length="2" tags="CS304,lecture"><res id="Halls"/></event>
    <event id="CS304-A1" name="Compiler Construction" actors="Yamoah,CS3-A1" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-A2" name="Compiler Construction" actors="Yamoah,CS3-A2" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-B1" name="Compiler Construction" actors="Yamoah,CS3-B1" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-B2" name="Compiler Construction" actors="Yamoah,CS3-B2" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-C1" name="Compiler Construction" actors="Zimmerli,CS3-C1" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-C2" name="Compiler Construction" actors="Zimmerli,CS3-C2" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-D1" name="Compiler Construction" actors="Zimmerli,CS3-D1" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-D2" name="Compiler Construction" actors="Zimmerli,CS3-D2" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-E1" name="Compiler Construction" actors="Banerjee,CS3-E1" length="2" tags="CS304,lab"><res features="computers"/></event>
    <event id="CS304-E2" name="Compiler Construction" actors="Banerjee,CS3-E2" length="2" tags="CS304,lab"><res features="computers"/></event>

    <!-- CS305 Embedded Systems -->
    <event id="CS305" name="Embedded Systems" actors="Nguyen,CS3" length="2" tags="CS305,lecture"><res id="Halls"/></event>
    <event id="CS305-A1" name="Embedded Systems" actors="Banerjee,CS3-A1" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-A2" name="Embedded Systems" actors="Banerjee,CS3-A2" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-B1" name="Embedded Systems" actors="Cojocaru,CS3-B1" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-B2" name="Embedded Systems" actors="Cojocaru,CS3-B2" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-C1" name="Embedded Systems" actors="Cojocaru,CS3-C1" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-C2" name="Embedded Systems" actors="Cojocaru,CS3-C2" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-D1" name="Embedded Systems" actors="Delacroix,CS3-D1" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-D2" name="Embedded Systems" actors="Delacroix,CS3-D2" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-E1" name="Embedded Systems" actors="Delacroix,CS3-E1" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>
    <event id="CS305-E2" name="Embedded Systems" actors="Delacroix,CS3-E2" length="2" tags="CS305,lab" frequency="fortnightly"><res features="electronics"/></event>

    <!-- CS306 Computer Graphics -->
    <event id="CS306" name="Computer Graphics" actors="Oduya,CS3" length="2" tags="CS306,lecture"><res id="Halls"/></event>
    <event id="CS306-A1" name="Computer Graphics" actors="Eriksdottir,CS3-A1" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-A2" name="Computer Graphics" actors="Eriksdottir,CS3-A2" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-B1" name="Computer Graphics" actors="Eriksdottir,CS3-B1" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-B2" name="Computer Graphics" actors="Eriksdottir,CS3-B2" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-C1" name="Computer Graphics" actors="Fonseca,CS3-C1" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-C2" name="Computer Graphics" actors="Fonseca,CS3-C2" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-D1" name="Computer Graphics" actors="Fonseca,CS3-D1" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-D2" name="Computer Graphics" actors="Fonseca,CS3-D2" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-E1" name="Computer Graphics" actors="Gruber,CS3-E1" length="2" tags="CS306,lab"><res features="computers"/></event>
    <event id="CS306-E2" name="Computer Graphics" actors="Gruber,CS3-E2" length="2" tags="CS306,lab"><res features="computers"/></event>

    <!-- DS101 Calculus -->
    <event id="DS101" name="Calculus" actors="Liang,DS1" length="2" tags="DS101,lecture"><res id="Halls"/></event>
    <event id="DS101-A" name="Calculus" actors="Liang,DS1-A" length="2" tags="DS101,seminar"><res id="Classrooms"/></event>
    <event id="DS101-B" name="Calculus" actors="Gruber,DS1-B" length="2" tags="DS101,seminar"><res id="Classrooms"/></event>
    <event id="DS101-C" name="Calculus" actors="Gruber,DS1-C" length="2" tags="DS101,seminar"><res id="Classrooms"/></event>

    <!-- DS102 Matrices and Geometry -->
    <event id="DS102" name="Matrices and Geometry" actors="Marchetti,DS1" length="2" tags="DS102,lecture"><res id="Halls"/></event>
    <event id="DS102-A" name="Matrices and Geometry" actors="Marchetti,DS1-A" length="2" tags="DS102,seminar"><res id="Classrooms"/></event>
    <event id="DS102-B" name="Matrices and Geometry" actors="Albescu,DS1-B" length="2" tags="DS102,seminar"><res id="Classrooms"/></event>
    <event id="DS102-C" name="Matrices and Geometry" actors="Albescu,DS1-C" length="2" tags="DS102,seminar"><res id="Classrooms"/></event>

    <!-- DS103 Reasoning with Data -->
    <event id="DS103" name="Reasoning with Data" actors="Ardelean,DS1" length="2" tags="DS103,lecture"><res id="Halls"/></event>
    <event id="DS103-A" name="Reasoning with Data" actors="Ardelean,DS1-A" length="2" tags="DS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="DS103-B" name="Reasoning with Data" actors="Albescu,DS1-B" length="2" tags="DS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="DS103-C" name="Reasoning with Data" actors="Albescu,DS1-C" length="2" tags="DS103,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>

    <!-- DS104 Programming in Python -->
    <event id="DS104" name="Programming in Python" actors="Brandvold,DS1" length="2" tags="DS104,lecture"><res id="Halls"/></event>
    <event id="DS104-A1" name="Programming in Python" actors="Bergstrom,DS1-A1" length="2" tags="DS104,lab"><res features="computers"/></event>
    <event id="DS104-A2" name="Programming in Python" actors="Bergstrom,DS1-A2" length="2" tags="DS104,lab"><res features="computers"/></event>
    <event id="DS104-B1" name="Programming in Python" actors="Bergstrom,DS1-B1" length="2" tags="DS104,lab"><res features="computers"/></event>
    <event id="DS104-B2" name="Programming in Python" actors="Bergstrom,DS1-B2" length="2" tags="DS104,lab"><res features="computers"/></event>
    <event id="DS104-C1" name="Programming in Python" actors="Castellan,DS1-C1" length="2" tags="DS104,lab"><res features="computers"/></event>
    <event id="DS104-C2" name="Programming in Python" actors="Castellan,DS1-C2" length="2" tags="DS104,lab"><res features="computers"/></event>

    <!-- DS105 Data Wrangling -->
    <event id="DS105" name="Data Wrangling" actors="Okonjo,DS1" length="2" tags="DS105,lecture"><res id="Halls"/></event>
    <event id="DS105-A1" name="Data Wrangling" actors="Castellan,DS1-A1" length="2" tags="DS105,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS105-A2" name="Data Wrangling" actors="Castellan,DS1-A2" length="2" tags="DS105,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS105-B1" name="Data Wrangling" actors="Dimitrov,DS1-B1" length="2" tags="DS105,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS105-B2" name="Data Wrangling" actors="Dimitrov,DS1-B2" length="2" tags="DS105,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS105-C1" name="Data Wrangling" actors="Dimitrov,DS1-C1" length="2" tags="DS105,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS105-C2" name="Data Wrangling" actors="Dimitrov,DS1-C2" length="2" tags="DS105,lab" frequency="fortnightly"><res features="computers"/></event>

    <!-- DS106 Visualisation -->
    <event id="DS106" name="Visualisation" actors="Vlachou,DS1" length="2" tags="DS106,lecture"><res id="Halls"/></event>
    <event id="DS106-A1" name="Visualisation" actors="Eze,DS1-A1" length="2" tags="DS106,lab"><res features="computers"/></event>
    <event id="DS106-A2" name="Visualisation" actors="Eze,DS1-A2" length="2" tags="DS106,lab"><res features="computers"/></event>
    <event id="DS106-B1" name="Visualisation" actors="Eze,DS1-B1" length="2" tags="DS106,lab"><res features="computers"/></event>
    <event id="DS106-B2" name="Visualisation" actors="Eze,DS1-B2" length="2" tags="DS106,lab"><res features="computers"/></event>
    <event id="DS106-C1" name="Visualisation" actors="Farahani,DS1-C1" length="2" tags="DS106,lab"><res features="computers"/></event>
    <event id="DS106-C2" name="Visualisation" actors="Farahani,DS1-C2" length="2" tags="DS106,lab"><res features="computers"/></event>

    <!-- DS201 Statistical Inference -->
    <event id="DS201" name="Statistical Inference" actors="Morikawa,DS2" length="2" tags="DS201,lecture"><res id="Halls"/></event>
    <event id="DS201-A" name="Statistical Inference" actors="Morikawa,DS2-A" length="2" tags="DS201,seminar"><res id="Classrooms"/></event>
    <event id="DS201-B" name="Statistical Inference" actors="Farahani,DS2-B" length="2" tags="DS201,seminar"><res id="Classrooms"/></event>
    <event id="DS201-C" name="Statistical Inference" actors="Farahani,DS2-C" length="2" tags="DS201,seminar"><res id="Classrooms"/></event>

    <!-- DS202 Convex Optimisation -->
    <event id="DS202" name="Convex Optimisation" actors="Quintero,DS2" length="2" tags="DS202,lecture"><res id="Halls"/></event>
    <event id="DS202-A" name="Convex Optimisation" actors="Quintero,DS2-A" length="2" tags="DS202,seminar"><res id="Classrooms"/></event>
    <event id="DS202-B" name="Convex Optimisation" actors="Gelashvili,DS2-B" length="2" tags="DS202,seminar"><res id="Classrooms"/></event>
    <event id="DS202-C" name="Convex Optimisation" actors="Gelashvili,DS2-C" length="2" tags="DS202,seminar"><res id="Classrooms"/></event>

    <!-- DS203 Design of Experiments -->
    <event id="DS203" name="Design of Experiments" actors="Zelenko,DS2" length="2" tags="DS203,lecture"><res id="Halls"/></event>
    <event id="DS203-A" name="Design of Experiments" actors="Zelenko,DS2-A" length="2" tags="DS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="DS203-B" name="Design of Experiments" actors="Gelashvili,DS2-B" length="2" tags="DS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="DS203-C" name="Design of Experiments" actors="Gelashvili,DS2-C" length="2" tags="DS203,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>

    <!-- DS204 Machine Learning -->
    <event id="DS204" name="Machine Learning" actors="Haddad,DS2" length="2" tags="DS204,lecture"><res id="Halls"/></event>
    <event id="DS204-A1" name="Machine Learning" actors="Hakobyan,DS2-A1" length="2" tags="DS204,lab"><res features="computers"/></event>
    <event id="DS204-A2" name="Machine Learning" actors="Hakobyan,DS2-A2" length="2" tags="DS204,lab"><res features="computers"/></event>
    <event id="DS204-B1" name="Machine Learning" actors="Hakobyan,DS2-B1" length="2" tags="DS204,lab"><res features="computers"/></event>
    <event id="DS204-B2" name="Machine Learning" actors="Hakobyan,DS2-B2" length="2" tags="DS204,lab"><res features="computers"/></event>
    <event id="DS204-C1" name="Machine Learning" actors="Ishida,DS2-C1" length="2" tags="DS204,lab"><res features="computers"/></event>
    <event id="DS204-C2" name="Machine Learning" actors="Ishida,DS2-C2" length="2" tags="DS204,lab"><res features="computers"/></event>

    <!-- DS205 Numerical Methods -->
    <event id="DS205" name="Numerical Methods" actors="Thornbury,DS2" length="2" tags="DS205,lecture"><res id="Halls"/></event>
    <event id="DS205-A1" name="Numerical Methods" actors="Ishida,DS2-A1" length="2" tags="DS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS205-A2" name="Numerical Methods" actors="Ishida,DS2-A2" length="2" tags="DS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS205-B1" name="Numerical Methods" actors="Jovanovic,DS2-B1" length="2" tags="DS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS205-B2" name="Numerical Methods" actors="Jovanovic,DS2-B2" length="2" tags="DS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS205-C1" name="Numerical Methods" actors="Jovanovic,DS2-C1" length="2" tags="DS205,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS205-C2" name="Numerical Methods" actors="Jovanovic,DS2-C2" length="2" tags="DS205,lab" frequency="fortnightly"><res features="computers"/></event>

    <!-- DS206 Data Engineering -->
    <event id="DS206" name="Data Engineering" actors="Raghavan,DS2" length="2" tags="DS206,lecture"><res id="Halls"/></event>
    <event id="DS206-A1" name="Data Engineering" actors="Kealoha,DS2-A1" length="2" tags="DS206,lab"><res features="computers"/></event>
    <event id="DS206-A2" name="Data Engineering" actors="Kealoha,DS2-A2" length="2" tags="DS206,lab"><res features="computers"/></event>
    <event id="DS206-B1" name="Data Engineering" actors="Kealoha,DS2-B1" length="2" tags="DS206,lab"><res features="computers"/></event>
    <event id="DS206-B2" name="Data Engineering" actors="Kealoha,DS2-B2" length="2" tags="DS206,lab"><res features="computers"/></event>
    <event id="DS206-C1" name="Data Engineering" actors="Lindholm,DS2-C1" length="2" tags="DS206,lab"><res features="computers"/></event>
    <event id="DS206-C2" name="Data Engineering" actors="Lindholm,DS2-C2" length="2" tags="DS206,lab"><res features="computers"/></event>

    <!-- DS301 Bayesian Modelling -->
    <event id="DS301" name="Bayesian Modelling" actors="Kowalczyk,DS3" length="2" tags="DS301,lecture"><res id="Halls"/></event>
    <event id="DS301-A" name="Bayesian Modelling" actors="Kowalczyk,DS3-A" length="2" tags="DS301,seminar"><res id="Classrooms"/></event>
    <event id="DS301-B" name="Bayesian Modelling" actors="Lindholm,DS3-B" length="2" tags="DS301,seminar"><res id="Classrooms"/></event>
    <event id="DS301-C" name="Bayesian Modelling" actors="Lindholm,DS3-C" length="2" tags="DS301,seminar"><res id="Classrooms"/></event>

    <!-- DS302 Time Series -->
    <event id="DS302" name="Time Series" actors="Yildirim,DS3" length="2" tags="DS302,lecture"><res id="Halls"/></event>
    <event id="DS302-A" name="Time Series" actors="Yildirim,DS3-A" length="2" tags="DS302,seminar"><res id="Classrooms"/></event>
    <event id="DS302-B" name="Time Series" actors="Mwangi,DS3-B" length="2" tags="DS302,seminar"><res id="Classrooms"/></event>
    <event id="DS302-C" name="Time Series" actors="Mwangi,DS3-C" length="2" tags="DS302,seminar"><res id="Classrooms"/></event>

    <!-- DS303 Privacy and the Law -->
    <event id="DS303" name="Privacy and the Law" actors="Lefebvre,DS3" length="2" tags="DS303,lecture"><res id="Halls"/></event>
    <event id="DS303-A" name="Privacy and the Law" actors="Lefebvre,DS3-A" length="2" tags="DS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="DS303-B" name="Privacy and the Law" actors="Mwangi,DS3-B" length="2" tags="DS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="DS303-C" name="Privacy and the Law" actors="Mwangi,DS3-C" length="2" tags="DS303,seminar" frequency="fortnightly"><res id="Classrooms"/><res id="Projector"/></event>

    <!-- DS304 Deep Learning -->
    <event id="DS304" name="Deep Learning" actors="Seo,DS3" length="2" tags="DS304,lecture"><res id="Halls"/></event>
    <event id="DS304-A1" name="Deep Learning" actors="Novotny,DS3-A1" length="2" tags="DS304,lab"><res features="computers"/></event>
    <event id="DS304-A2" name="Deep Learning" actors="Novotny,DS3-A2" length="2" tags="DS304,lab"><res features="computers"/></event>
    <event id="DS304-B1" name="Deep Learning" actors="Novotny,DS3-B1" length="2" tags="DS304,lab"><res features="computers"/></event>
    <event id="DS304-B2" name="Deep Learning" actors="Novotny,DS3-B2" length="2" tags="DS304,lab"><res features="computers"/></event>
    <event id="DS304-C1" name="Deep Learning" actors="O'Rourke,DS3-C1" length="2" tags="DS304,lab"><res features="computers"/></event>
    <event id="DS304-C2" name="Deep Learning" actors="O'Rourke,DS3-C2" length="2" tags="DS304,lab"><res features="computers"/></event>

    <!-- DS305 Text Mining -->
    <event id="DS305" name="Text Mining" actors="Barzilai,DS3" length="2" tags="DS305,lecture"><res id="Halls"/></event>
    <event id="DS305-A1" name="Text Mining" actors="O'Rourke,DS3-A1" length="2" tags="DS305,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS305-A2" name="Text Mining" actors="O'Rourke,DS3-A2" length="2" tags="DS305,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS305-B1" name="Text Mining" actors="Papadakis,DS3-B1" length="2" tags="DS305,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS305-B2" name="Text Mining" actors="Papadakis,DS3-B2" length="2" tags="DS305,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS305-C1" name="Text Mining" actors="Papadakis,DS3-C1" length="2" tags="DS305,lab" frequency="fortnightly"><res features="computers"/></event>
    <event id="DS305-C2" name="Text Mining" actors="Papadakis,DS3-C2" length="2" tags="DS305,lab" frequency="fortnightly"><res features="computers"/></event>

    <!-- DS306 Geospatial Analysis -->
    <event id="DS306" name="Geospatial Analysis" actors="Szekeres,DS3" length="2" tags="DS306,lecture"><res id="Halls"/></event>
    <event id="DS306-A1" name="Geospatial Analysis" actors="Qureshi,DS3-A1" length="2" tags="DS306,lab"><res features="computers"/></event>
    <event id="DS306-A2" name="Geospatial Analysis" actors="Qureshi,DS3-A2" length="2" tags="DS306,lab"><res features="computers"/></event>
    <event id="DS306-B1" name="Geospatial Analysis" actors="Qureshi,DS3-B1" length="2" tags="DS306,lab"><res features="computers"/></event>
    <event id="DS306-B2" name="Geospatial Analysis" actors="Qureshi,DS3-B2" length="2" tags="DS306,lab"><res features="computers"/></event>
    <event id="DS306-C1" name="Geospatial Analysis" actors="Rusu,DS3-C1" length="2" tags="DS306,lab"><res features="computers"/></event>
    <event id="DS306-C2" name="Geospatial Analysis" actors="Rusu,DS3-C2" length="2" tags="DS306,lab"><res features="computers"/></event>

    <!-- MSc Software Engineering: the last two courses take half a term each -->
    <event id="MSE01" name="Software Architecture" actors="Nguyen,MSE" length="2" tags="MSE01,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSE01-lab" name="Software Architecture" actors="Rusu,MSE" length="2" tags="MSE01,lab"><res features="computers"/></event>
    <event id="MSE02" name="Program Verification" actors="Oduya,MSE" length="2" tags="MSE02,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSE02-lab" name="Program Verification" actors="Rusu,MSE" length="2" tags="MSE02,lab"><res features="computers"/></event>
    <event id="MSE03" name="Distributed Systems" actors="Liang,MSE" length="2" tags="MSE03,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSE03-lab" name="Distributed Systems" actors="Srisuk,MSE" length="2" tags="MSE03,lab"><res features="computers"/></event>
    <event id="MSE04" name="Testing at Scale" actors="Marchetti,MSE" length="2" tags="MSE04,lecture" weeks="1-7"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSE04-lab" name="Testing at Scale" actors="Srisuk,MSE" length="2" tags="MSE04,lab" weeks="1-7"><res features="computers"/></event>
    <event id="MSE05" name="Requirements Engineering" actors="Ardelean,MSE" length="2" tags="MSE05,lecture" weeks="8-15"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSE05-lab" name="Requirements Engineering" actors="Srisuk,MSE" length="2" tags="MSE05,lab" weeks="8-15"><res features="computers"/></event>

    <!-- MSc Artificial Intelligence: the last two courses take half a term each -->
    <event id="MAI01" name="Constraint Programming" actors="Brandvold,MAI" length="2" tags="MAI01,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MAI01-lab" name="Constraint Programming" actors="Srisuk,MAI" length="2" tags="MAI01,lab"><res features="computers"/></event>
    <event id="MAI02" name="Reinforcement Learning" actors="Okonjo,MAI" length="2" tags="MAI02,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MAI02-lab" name="Reinforcement Learning" actors="Tesfaye,MAI" length="2" tags="MAI02,lab"><res features="computers"/></event>
    <event id="MAI03" name="Computer Vision" actors="Vlachou,MAI" length="2" tags="MAI03,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MAI03-lab" name="Computer Vision" actors="Tesfaye,MAI" length="2" tags="MAI03,lab"><res features="computers"/></event>
    <event id="MAI04" name="Knowledge Representation" actors="Morikawa,MAI" length="2" tags="MAI04,lecture" weeks="1-7"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MAI04-lab" name="Knowledge Representation" actors="Tesfaye,MAI" length="2" tags="MAI04,lab" weeks="1-7"><res features="computers"/></event>
    <event id="MAI05" name="Planning and Scheduling" actors="Quintero,MAI" length="2" tags="MAI05,lecture" weeks="8-15"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MAI05-lab" name="Planning and Scheduling" actors="Tesfaye,MAI" length="2" tags="MAI05,lab" weeks="8-15"><res features="computers"/></event>

    <!-- MSc Security: the last two courses take half a term each -->
    <event id="MSEC01" name="Protocol Analysis" actors="Zelenko,MSEC" length="2" tags="MSEC01,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSEC01-lab" name="Protocol Analysis" actors="Urbonas,MSEC" length="2" tags="MSEC01,lab"><res features="computers"/></event>
    <event id="MSEC02" name="Reverse Engineering" actors="Haddad,MSEC" length="2" tags="MSEC02,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSEC02-lab" name="Reverse Engineering" actors="Urbonas,MSEC" length="2" tags="MSEC02,lab"><res features="computers"/></event>
    <event id="MSEC03" name="Digital Forensics" actors="Thornbury,MSEC" length="2" tags="MSEC03,lecture"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSEC03-lab" name="Digital Forensics" actors="Urbonas,MSEC" length="2" tags="MSEC03,lab"><res features="computers"/></event>
    <event id="MSEC04" name="Secure Hardware" actors="Raghavan,MSEC" length="2" tags="MSEC04,lecture" weeks="1-7"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSEC04-lab" name="Secure Hardware" actors="Urbonas,MSEC" length="2" tags="MSEC04,lab" weeks="1-7"><res features="computers"/></event>
    <event id="MSEC05" name="Applied Number Theory" actors="Kowalczyk,MSEC" length="2" tags="MSEC05,lecture" weeks="8-15"><res id="Classrooms"/><res id="Projector"/></event>
    <event id="MSEC05-lab" name="Applied Number Theory" actors="Valente,MSEC" length="2" tags="MSEC05,lab" weeks="8-15"><res features="computers"/></event>

    <!-- Options in CS3 -->
    <event id="CS311" name="Game Development" actors="Yildirim,CS3-option-1" length="2" tags="CS311,lecture,option" repetitions="10"><res id="Halls"/></event>
    <event id="CS312" name="Quantum Computing" actors="Lefebvre,CS3-option-2" length="2" tags="CS312,lecture,option" repetitions="10"><res id="Halls"/></event>
    <event id="CS313" name="Human–Computer Interaction" actors="Seo,CS3-option-3" length="2" tags="CS313,lecture,option" repetitions="10"><res id="Halls"/></event>

    <!-- Options in CS2 -->
    <event id="CS211" name="Functional Programming" actors="Barzilai,CS2-option-1" length="2" tags="CS211,lecture,option" repetitions="10"><res id="Halls"/></event>
    <event id="CS212" name="Mobile Applications" actors="Szekeres,CS2-option-2" length="2" tags="CS212,lecture,option" repetitions="10"><res id="Halls"/></event>
    <event id="CS213" name="Robotics" actors="Nguyen,CS2-option-3" length="2" tags="CS213,lecture,option" repetitions="10"><res id="Halls"/></event>

    <!-- Options in DS3 -->
    <event id="DS311" name="Bioinformatics" actors="Oduya,DS3-option-1" length="2" tags="DS311,lecture,option" repetitions="10"><res id="Halls"/></event>
    <event id="DS312" name="Financial Data" actors="Liang,DS3-option-2" length="2" tags="DS312,lecture,option" repetitions="10"><res id="Halls"/></event>

    <!-- Languages for the first year, in two classes each -->
    <event id="FR101" name="French" actors="Aubert,French-1" length="2" tags="language,seminar"><res id="Classrooms"/></event>
    <event id="FR102" name="French" actors="Aubert,French-2" length="2" tags="language,seminar"><res id="Classrooms"/></event>
    <event id="GE101" name="German" actors="Reinhardt,German-1" length="2" tags="language,seminar"><res id="Classrooms"/></event>
    <event id="GE102" name="German" actors="Reinhardt,German-2" length="2" tags="language,seminar"><res id="Classrooms"/></event>
    <event id="SP101" name="Spanish" actors="Salcedo,Spanish-1" length="2" tags="language,seminar"><res id="Classrooms"/></event>
    <event id="SP102" name="Spanish" actors="Salcedo,Spanish-2" length="2" tags="language,seminar"><res id="Classrooms"/></event>

    <!-- Academic Writing, for the second year -->
    <event id="AW-CS2-A" name="Academic Writing" actors="Penhallow,CS2-A" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>
    <event id="AW-CS2-B" name="Academic Writing" actors="Penhallow,CS2-B" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>
    <event id="AW-CS2-C" name="Academic Writing" actors="Penhallow,CS2-C" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>
    <event id="AW-CS2-D" name="Academic Writing" actors="Penhallow,CS2-D" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>
    <event id="AW-CS2-E" name="Academic Writing" actors="Penhallow,CS2-E" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>
    <event id="AW-DS2-A" name="Academic Writing" actors="Penhallow,DS2-A" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>
    <event id="AW-DS2-B" name="Academic Writing" actors="Penhallow,DS2-B" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>
    <event id="AW-DS2-C" name="Academic Writing" actors="Penhallow,DS2-C" length="2" tags="language,seminar" frequency="fortnightly"><res id="Classrooms"/></event>

    <event id="Colloquium" name="Research colloquium" actors="Ardelean,MSE,MAI,MSEC" length="2" frequency="odd" tags="colloquium"><res id="Halls"/></event>
    <event id="Board" name="Teaching board" actors="Ardelean,Brandvold,Okonjo,Vlachou" size="12" length="2" frequency="even" tags="meeting"><res id="Classrooms"/></event>
  </events>
</problem>
