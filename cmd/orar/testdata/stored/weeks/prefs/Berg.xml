<prefs actor="Berg">
  <!-- C does not meet in week 2. -->
  <include events="A,C" day="Tue" weeks="2" penalty="1"/>
  <include events="B" dates="2027-03-08" hour="10-12" penalty="2"/>
  <apart events="A,B" by="room" penalty="3"/>
  <apart events="A,D" by="time" penalty="4"/>
  <apart events="A,C" by="week" penalty="5"/>
  <!-- Two long blocks and one break, in two weeks. -->
  <run per="term" minutes="60" rate="3" penalty="10"/>
  <splits per="term" rate="4" penalty="20"/>
</prefs>
