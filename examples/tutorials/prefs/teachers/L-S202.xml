<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="L-S202">
  <event id="S202-repeat">
    <include hour="17:00-19:00"/>
  </event>
</prefs>
