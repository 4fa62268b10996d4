<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="L-S102">
  <event id="S102-repeat">
    <include hour="17:00-19:00"/>
  </event>
</prefs>
