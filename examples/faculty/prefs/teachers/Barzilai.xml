<?xml version="1.0" encoding="UTF-8"?>
<!-- נועה ברזילי -->
<prefs actor="Barzilai">
  <!-- I am at the research institute on Fridays. -->
  <exclude day="Friday"/>
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- One trip across the river in a day is one too many. -->
  <travel penalty="4"/>
</prefs>
