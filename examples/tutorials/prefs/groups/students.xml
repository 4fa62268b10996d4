<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="students">
  <gaps penalty="1"/>
</prefs>
