<prefs actor="B">
  <event with="G1b">
    <spread min="1" max="3" daily="1" penalty="2"/>
    <together by="hour" penalty="3"/>
    <same-resource penalty="5"/>
    <same-resource id="Laboratories,Hall" adjacent="true" penalty="7"/>
    <block min="3" penalty="11"/>
  </event>
  <span max="1" allow="1" penalty="13"/>
  <run max="1" penalty="17"/>
  <early max="1" penalty="19"/>
  <isolated penalty="23"/>
  <splits penalty="29"/>
  <busy penalty="31"><at day="Tue" hour="8-10"/><at day="Thu" hour="8"/></busy>
  <days max="1" penalty="0"/>
</prefs>
