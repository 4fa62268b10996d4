<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="L-S501">
  <exclude day="Friday"/>
</prefs>
