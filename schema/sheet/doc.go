// Package sheet reads spreadsheets as people really save them, and makes a workspace of a faculty's teaching load.
//
// [ReadTables] turns a CSV file or an XLSX workbook into [Table]s, whatever its separator, encoding and merged cells.
// [Table.Records] finds the header and returns the rows under it, and each [Cell] knows its place, so that a fault
// names the sheet, row and column.
//
// [Import] sorts tables by what they hold (layout.go) and builds a problem from the term (term.go), the teachers,
// groups and rooms (directory.go), the events (events.go), their tutorial groups (tutorials.go) and the availability
// (availability.go). It then works out what that changes in the workspace (update.go). [Template] is a workbook to
// start from.
package sheet
