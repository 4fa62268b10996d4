<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="Chen"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../../../schema/prefs.xsd">
  <!-- Two includes are alternatives: all of Tuesday, or Thursday afternoon. -->
  <include day="Tuesday"/>
  <include day="Thursday" hour="14-17"/>
</prefs>
