<?xml version="1.0"?>
<!-- Anca's wishes, kept by hand. -->
<prefs actor='A'>
	<exclude   day='fri' hour='12-14' penalty='5' />  <!-- choir -->
	<spread events='Lab' min='2' penalty='1'/>
</prefs>
