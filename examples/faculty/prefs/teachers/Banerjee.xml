<?xml version="1.0" encoding="UTF-8"?>
<!-- অনন্যা ব্যানার্জি -->
<prefs actor="Banerjee">
  <!-- My last train leaves at half past six. -->
  <exclude hour="18-20"/>
  <!-- I keep the mornings for writing. -->
  <include hour="12-20" penalty="2"/>
</prefs>
