// Package edit changes a workspace as tables and forms do, while its XML files stay the only store and keep their
// comments and layout. docs/data.md is its manual.
//
// [Tables] and [Rules] show the files as rows of text cells, under columns that say how each is entered (column.go). An
// [Editor] takes a [Request] to put or delete rows, and works in four steps on a copy of the files (draft.go):
//
//  1. The table changes its own elements: people.go, rooms.go, courses.go, university.go, calendar.go and rules.go, by
//     way of table.go.
//  2. The other files follow: what was renamed or deleted (references.go, records.go), and days and periods that moved (retime.go).
//  3. The copy is loaded like any workspace, and refused if it has a new fault. A [Cache] keeps what was loaded.
//  4. Package journal writes all the files or none, and the change is kept for Undo (editor.go).
//
// An attribute or element that no column shows is never touched, unless it names something that was renamed or deleted.
package edit
