package web

var _ = expect(map[string]contract{
	"GET /api/state":    {callers: forTimetabler, gives: stateView{}},
	"GET /api/settings": {callers: forTimetabler, gives: settingsView{}},
	"POST /api/start":   {callers: forTimetabler, takes: Choice{}},
	"POST /api/keep":    {callers: forTimetabler, takes: keepRequest{}},
	"POST /api/pause":   {callers: forTimetabler},
	"POST /api/resume":  {callers: forTimetabler},
	"POST /api/stop":    {callers: forTimetabler},

	"POST /api/undo":    {callers: forTimetabler},
	"POST /api/redo":    {callers: forTimetabler},
	"POST /api/mend":    {callers: forTimetabler},
	"GET /api/moved":    {callers: forTimetabler, gives: movedView{}},
	"GET /api/slots":    {callers: forTimetabler, gives: slotsView{}, query: "event=Lecture"},
	"POST /api/move":    {callers: forTimetabler, takes: moveTo("Lecture", 0, 0, false), gives: outcome{}},
	"POST /api/pin":     {callers: forTimetabler},
	"POST /api/unplace": {callers: forTimetabler},
})
