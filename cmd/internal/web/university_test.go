package web

var _ = expect(map[string]contract{"GET /api/students": {callers: forTimetabler, gives: rollView{}}})
