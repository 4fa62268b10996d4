<?xml version="1.0" encoding="UTF-8"?>
<!-- Ștefan Albescu -->
<prefs actor="Albescu">
  <!-- On Fridays I am on duty in the computing centre. -->
  <exclude day="Friday"/>
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- I keep the mornings for writing. -->
  <include hour="12-20" penalty="2"/>
  <!-- Our reading group meets then. -->
  <exclude day="Tuesday" hour="10-12" penalty="5"/>
</prefs>
