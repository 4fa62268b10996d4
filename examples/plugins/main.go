// Command plugins serves one small plug-in of each kind, each from a file of its own.
//
//	go build -o bin/example ./examples/plugins
//	orar demo --variable bin/example --value bin/example --backjump bin/example --neighbourhood bin/example --observer bin/example
package main

import "github.com/orar-solver/orar/plugins"

func main() {
	plugins.Serve(largestFirstPlugin, morningsPlugin, impatientPlugin, sameHourPlugin, tallyPlugin)
}
