// Package itc2019 reads the university course timetabling problems of the International Timetabling Competition 2019
// (Müller, Rudová and Müllerová), and reads and writes their solutions.
//
// A problem becomes an ordinary [model.Problem] with the competition's costs, each penalty multiplied by its weight.
// Classes, rooms, courses and students keep their ids. A class is a patterned event and a section of its course; a list
// of times that several classes have becomes one named pattern. A slot is five minutes. Rooms have their capacity as
// seats, but a class may overflow them at no cost. Each distribution is one rule (distributions.go).
//
// Files are read as a stream (stream.go), so that the largest instances need little more memory than their size. A
// file may have 64 MiB, 64 days and 64 weeks, and at most 288 slots in a day.
package itc2019
