<?xml version="1.0" encoding="UTF-8"?>
<!-- ليلى حداد -->
<prefs actor="Haddad">
  <!-- I keep the mornings for writing. -->
  <include hour="12-20" penalty="2"/>
  <!-- It is not worth coming in for a single class. -->
  <hours min="4" penalty="1"/>
</prefs>
