// Package requests is the files of "orar section": it reads the tables of course requests (read.go), writes the
// tables of a result (write.go) and its web page (page.go), and draws random schools (generate.go).
package requests
