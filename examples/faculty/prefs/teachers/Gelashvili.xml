<?xml version="1.0" encoding="UTF-8"?>
<!-- ნინო გელაშვილი -->
<prefs actor="Gelashvili">
  <!-- I work four days a week; Thursday is the fifth. -->
  <exclude day="Thursday"/>
  <!-- I take the children to school. -->
  <exclude hour="8-10" penalty="6"/>
  <!-- No waiting about between classes, please. -->
  <gaps penalty="2"/>
</prefs>
