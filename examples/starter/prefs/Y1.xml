<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="Y1"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../../../schema/prefs.xsd">
  <!-- These hold for G1 and G2 separately. -->
  <hours max="5"/>
  <gaps penalty="1"/>
</prefs>
