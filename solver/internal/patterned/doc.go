// Package patterned is the second state: a timetable that scores itself, for problems that are measured in minutes
// (model.Problem.InMinutes). The first state keeps a day as one word of periods, which can hold neither a class at 9:30
// on three days nor thousands of students.
//
// [New] compiles a problem to a [Spec]. An event's domain is a list of times and a list of ways to equip it, each with
// its cost (domain.go, equipment.go). Rules on pairs of events become links and ties (pairs.go). Every other rule is a
// group, which has a fast form or is recounted by the plain scorer (groups.go).
//
// A [State] places events only where they fit (state.go): its caller first lifts those in the way (blockers.go).
// Students take sections (courses.go), and to the events they are counts that pairs share (students.go). [State.Choose]
// prices all the options of an event in one pass over its neighbours, with a bit for each of its times (choose.go,
// times.go). Package anneal searches on it, and an [Encoder] lets backtracking do so (encoder.go, encode.go).
package patterned
