<?xml version="1.0" encoding="UTF-8"?>
<!-- ሰላም ተስፋዬ -->
<prefs actor="Tesfaye">
  <!-- My own doctoral seminar takes up Friday. -->
  <exclude day="Friday"/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- Choir rehearsal is on Tuesday evening. -->
  <exclude day="Tue" hour="4pm-8pm" penalty="10"/>
  <!-- These exercises crawl without graphics cards. -->
  <event id="MAI03-lab"><res features="gpu" penalty="3"/></event>
</prefs>
