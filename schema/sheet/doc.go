// Package sheet reads spreadsheets as people really save them: a faculty's teaching load, or a school's course requests.
//
// [ReadTables] turns a CSV file or an XLSX workbook into [Table]s, whatever its separator, encoding and merged cells.
// [Import] makes a workspace of them, and [Template] is a workbook to start from. [ReadRequests] reads the tables for
// student sectioning.
//
// Inside, reader.go turns tables into records and accounts for every table, row and column, in a ledger (ledger.go)
// that gives one line to one cause. It finds each table's header (header.go, keys.go) by the layouts (layout.go, words.go,
// fetexport.go) and the user's mapping (mapping.go), and refuses the unknown columns that seem to matter (doubts.go).
// Each cell knows its place (cell.go), so that a fault names the sheet, row and column.
//
// An import (build.go) makes a problem from the term (term.go), the teachers and groups (directory.go, names.go), the
// rooms (rooms.go), the events (events.go, amount.go, ids.go), their tutorial groups (tutorials.go), their meeting
// patterns (patterns.go), the sections and students' requests (sections.go), the availability (availability.go)
// and the fixed times and limits (fixed.go, limits.go). It then works out what that changes in the workspace
// (kept.go, renamed.go, update.go), and sums it up (receipt.go).
package sheet
