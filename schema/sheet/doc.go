// Package sheet reads spreadsheets as people really save them.
//
// [ReadTables] turns a CSV file or an XLSX workbook into [Table]s, whatever its separator, encoding and merged cells.
// [Table.Records] finds the header and returns the rows under it, and each [Cell] knows its place, so that a fault
// names the sheet, row and column.
package sheet
