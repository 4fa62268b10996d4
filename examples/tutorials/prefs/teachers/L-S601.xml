<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="L-S601">
  <exclude day="Friday"/>
</prefs>
