<!-- A teacher's descriptor is the same whether or not the classes follow patterns. -->
<prefs actor="Okoye">
  <exclude day="Wed" hour="14:00-17:30"/>
  <exclude hour="08:30-10:00" penalty="3"/>
</prefs>
