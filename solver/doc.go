// Package solver finds timetables for a [model.Problem].
//
// [Solve] runs a search to its end and returns a [Result], which the plain scorer has audited. [Options] choose the
// method, the budget, a timetable to start from, the strategies and the observers. A [Session] is a timetable that
// can be edited while the search goes on. Where there is no timetable, [Diagnose] and [Explain] say why, and [Slots]
// says what keeps one event from each time. [Move], [Swap], [MakeRoom] and [Mend] change a timetable by hand, and
// disturb it as little as they can.
//
// Inside, data flows one way. internal/compile turns the problem into flat tables; internal/state is a timetable that
// scores itself incrementally from them; the methods (internal/backtrack, internal/local and the rest) move events
// in such a state, one for each worker; internal/run gives the workers their budgets and collects their best; and
// internal/observe carries the events to observers. A problem in minutes has tables and a state of its own
// (internal/patterned).
//
// Here, a job (job.go) picks the state (grid.go, minutes.go), runs a method on it (methods.go; auto.go is the default)
// and audits the outcome (result.go).
package solver
