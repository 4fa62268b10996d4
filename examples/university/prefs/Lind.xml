<prefs actor="Lind">
  <days max="2" penalty="4"/>
</prefs>
