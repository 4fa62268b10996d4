<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="L-S301">
  <exclude day="Thursday"/>
</prefs>
