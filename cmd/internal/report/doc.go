// Package report writes a timetable for people: a web page, a workbook, a CSV list and calendar files.
//
// [Export] makes the files of any format. All formats share one view of the timetable (view.go): each event in
// words, and a grid for each teacher, group and room, which roles.go tells apart.
//
// The web page is written after every solve, so it must be quick to write and to open however many subgroups there
// are. It therefore holds each event once, as a row of a plain table, and each grid as a list of row numbers; site.js
// draws a grid only when it is looked at or printed. Students (students.go) are only data until they are searched for.
package report
