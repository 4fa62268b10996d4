<prefs actor="Berg">
  <!-- Broken by 1. -->
  <linked events="A,C,D" once="true" penalty="101"/>
  <linked events="A,B,C" per="part" penalty="102"/>
  <order events="C,B,A" per="part" penalty="103"/>
  <spread events="A,C" per="part" min="2" penalty="104"/>
  <apart events="A,B,C" per="part" min="2" penalty="105"/>
  <gaps by="part" max="1" penalty="106"/>
  <isolated by="part" max="2" penalty="107"/>
  <travel by="part" max="0" penalty="108"/>
  <room-changes pause="1" penalty="109"/>
  <recur max="1" circular="true" penalty="110"/>
  <variety of="talk,lab" per="week" max="1" penalty="111"/>
  <tag-changes of="talk,lab" by="part" per="week" max="1" penalty="112"/>
  <count day="Tue" min="3" or-none="true" penalty="113"/>
  <streak whole="true" max="1" penalty="114"/>
  <parallel day="Mon" hour="9" min="2" penalty="115"/>

  <!-- Broken by 2. -->
  <together events="A,C,F" by="hour" per="part" penalty="116"/>
  <span max="4" once="true" penalty="117"/>
  <run max="1" per="part" once="true" penalty="118"/>
  <splits per="part" penalty="119"/>
  <streak by="part" max="2" penalty="120"/>

  <!-- Broken by 3. -->
  <early per="part" penalty="121"/>
  <single-gaps early="true" per="part" penalty="122"/>

  <!-- Kept, but only through per and or-none. -->
  <edge of="talk" per="part"/>
  <count day="Wed" min="1" or-none="true"/>
</prefs>
