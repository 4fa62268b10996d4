<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="Ana"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../../../schema/prefs.xsd">
  <!-- A rule without a penalty must hold. -->
  <exclude day="Friday"/>
  <!-- A rule with one is a wish: each day over two costs 5. -->
  <days max="2" penalty="5"/>
  <!-- The lecture comes before its seminars. -->
  <order first="algebra"/>
</prefs>
