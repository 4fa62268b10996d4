<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="Ben"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../../../schema/prefs.xsd">
  <!-- Rules inside an event element cover only those events. -->
  <event tags="lab">
    <!-- Back to back, on one day. -->
    <linked/>
  </event>
  <event id="programming">
    <include day="Mon-Wed" hour="9-13" penalty="3"/>
  </event>
</prefs>
