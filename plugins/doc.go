// Package plugins is what the author of a search strategy or an observer imports.
//
// Backtracking asks four questions: which event next ([VariableStrategy]), which starts first ([ValueStrategy]), how
// far back after a dead end ([BackjumpStrategy]), and which events of a timetable to place afresh
// ([NeighbourhoodStrategy]). Each is answered from a [View] of the search, and a [Planner] answers for many nodes at
// once. An [Observer] hears the [Event]s of any method. A [Plugin] gives one or more of these a name.
//
// The same Plugin works in process, in the solver's options, and as a program of its own, whose main function calls
// [Serve]; [Open] starts such a program and returns Plugins that stand for those it serves. The problem crosses to
// the program once, and each question carries only what has changed in the view, so the same seed gives the same
// search either way. The protocol is in proto/orar.proto.
//
// The interfaces will never gain a method: more will come as new fields of the structs that they are given, or as
// further interfaces that an instance may have, as it may be an [io.Closer]. Write structs with their field names.
//
// Package builtin has the stock strategies, and package solver/plugintest tries a plug-in over real gRPC.
package plugins
