<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="L-S302">
  <event id="S302-repeat">
    <include hour="17:00-19:00"/>
  </event>
</prefs>
