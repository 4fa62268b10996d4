// Package sheet reads spreadsheets as people really save them: a faculty's teaching load, or a school's course requests.
//
// [ReadTables] turns a CSV file or an XLSX workbook into [Table]s, whatever its separator, encoding and merged cells.
// [Import] makes a workspace of them, and [Template] is a workbook to start from. [ReadRequests] reads the tables for
// student sectioning.
//
// Inside, header.go finds a table's header and the records under it, and each cell knows its place (cell.go), so that
// a fault names the sheet, row and column. An import sorts tables by what they hold (layout.go) and builds a problem
// from the term (term.go), the teachers, groups and rooms (directory.go), the events (events.go), their tutorial
// groups (tutorials.go) and the availability (availability.go). It then works out what that changes in the workspace
// (update.go).
package sheet
