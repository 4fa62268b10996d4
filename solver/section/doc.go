// Package section builds a master timetable and every student's schedule from course requests: the problem of Don
// Banks, Peter van Beek and Amnon Meisels, whose paper docs/sectioning.md cites.
//
// Describe a school as a [Problem] and call [Solve]. The [Result] gives every [Section] a period and its students,
// and every [Unmet] request a reason. [Problem.Model] restates it as a problem and timetable of package model.
//
// Inside, a set of periods is one word, and a student's schedule is a bipartite matching of courses to periods
// (match.go). A master timetable (master.go) keeps the limits on rooms and teachers at all times, and a seating
// (seating.go) those on section size, so whatever a search holds when it is stopped is a valid answer. Courses
// of half a year have their own count of rooms and teachers (halves.go) and their own way to a schedule (split.go).
//
// The method "auto" (anneal.go) anneals the master timetable, first against clashes alone, which are cheap to count
// (clashes.go), then against the students who really have seats. The method "incremental" (incremental.go) is the
// paper's: subset constraints (estimator.go) solved by forward checking (forward.go). Both end in finish.go, which
// evens out the sections and gives the students left over what it can.
package section
