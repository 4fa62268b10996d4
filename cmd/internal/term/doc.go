// Package term is the daily work on a published timetable. It stands on [model.Schedule], which lists the meetings.
//
// A [Planner] knows who and what is busy on each date (planner.go), and what else speaks against a meeting there
// (objections.go, rules.go, relations.go). With those it checks the changes (check.go), and proposes remedies for the
// meetings that an absence or a closure hits (remedies.go, rooms.go). entries.go and week.go put meetings in the form
// that pages and scripts get, and file.go edits changes.xml.
package term
