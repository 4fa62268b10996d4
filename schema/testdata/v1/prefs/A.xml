<prefs version="1" actor="A">
  <event id="E2, E3">
    <res id="L2" penalty="2"/>
    <include day="1,2" hour="8,10,12" penalty="3"/>
    <include day="5" penalty="3"/>
  </event>
  <exclude day="Mon" hour="8-12" per="period" scale="seniority" penalty="10"/>
  <exclude day="Fri"/>
  <linked events="E1,E2" ordered="true" skip-breaks="true" penalty="7"/>
  <order first-tags="lecture" last="E3" penalty="11"/>
  <days max="1" penalty="13"/>
  <hours max="2.5" penalty="17"/>
  <travel pause="2" penalty="19"/>
  <rest min="20" circular="true" penalty="23"/>
  <gaps per="week" penalty="29"/>
  <apart first="E1" last-tags="lab" min="2" penalty="31"/>
</prefs>
