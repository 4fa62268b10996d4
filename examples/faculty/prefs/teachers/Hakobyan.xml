<?xml version="1.0" encoding="UTF-8"?>
<!-- Արամ Հակոբյան -->
<prefs actor="Hakobyan">
  <!-- On Tuesdays I am on duty in the computing centre. -->
  <exclude day="Tuesday"/>
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- I would like to leave early for the weekend. -->
  <exclude day="Fri" hour="12-20" penalty="4"/>
</prefs>
