<?xml version="1.0" encoding="UTF-8"?>
<!-- Çağla Yıldırım -->
<prefs actor="Yildirim">
  <!-- My own doctoral seminar takes up Monday. -->
  <exclude day="Monday"/>
  <!-- Choir rehearsal is on Wednesday evening. -->
  <exclude day="Wed" hour="4pm-8pm" penalty="10"/>
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
</prefs>
