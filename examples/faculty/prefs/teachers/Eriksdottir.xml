<?xml version="1.0" encoding="UTF-8"?>
<!-- Þóra Eiríksdóttir -->
<prefs actor="Eriksdottir">
  <!-- I teach best before lunch. -->
  <include hour="8-14" penalty="3"/>
  <!-- Two short days suit me better than one long one. -->
  <span max="6" penalty="2"/>
  <!-- These exercises crawl without graphics cards. -->
  <event id="CS306-A1, CS306-A2, CS306-B1, CS306-B2"><res features="gpu" penalty="3"/></event>
</prefs>
