<prefs resource="L1">
  <exclude hour="2pm-6pm" penalty="41"/>
</prefs>
