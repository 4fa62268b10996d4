<prefs>
  <parallel tags="seminar,lab" day="Tue" max="1" penalty="37"/>
</prefs>
