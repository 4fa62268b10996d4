<problem version="1" name="School &lt;b&gt;One&lt;/b&gt;">
  <calendar days="Monday,Tuesday,Wednesday,Thursday,Friday" from="08:00" to="14:00" unit="60"
            start="2027-02-15" weeks="14" timezone="Europe/Bucharest">
    <break day="Wednesday" hour="13"/>
  </calendar>
  <actors>
    <actor id="teachers" kind="teacher">
      <actor id="A" name="Anca Avram"/>
      <actor id="B" name="&lt;img src=x onerror=alert(1)&gt;"/>
      <actor id="../../C" name="ليلى عبد الرحمن بن محمد الحداد"/>
      <actor id="CON" name="Maximiliane Freifrau von und zu Hohenlohe-Schillingsfürst-Featherstonehaugh"/>
    </actor>
    <actor id="Y1" kind="group"><actor id="G1" size="20"/><actor id="G2" size="20"/></actor>
  </actors>
  <resources>
    <resource id="R1" seats="50"/>
    <resource id="R2" seats="25"/>
    <resource id="Rooms" members="R1,R2"/>
  </resources>
  <events>
    <event id="Lecture" name="Algorithms" actors="A,Y1" length="2"><res id="Rooms"/></event>
    <event id="Lab" name="Algorithms lab" actors="A,G1" count="5"><res id="Rooms"/></event>
    <event id="Logic" name="&lt;script&gt;alert(2)&lt;/script&gt;" actors="B,G2" count="4"><res id="Rooms"/></event>
    <event id="Arabic" name="مقدمة في اللغة العربية وآدابها (1)" actors="../../C,G1" count="3" length="2"><res id="Rooms"/></event>
    <event id="Law" name="Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetz in practice" actors="CON,G2" count="4"
           frequency="fortnightly"><res id="Rooms"/></event>
  </events>
</problem>
