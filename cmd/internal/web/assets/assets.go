// Package assets holds the pages of the web interface, which are served as they are written, without a build step.
//
// student.html, teacher.html and timetabler.html each load the script of the same name, which owns the page's state and hands parts
// of the page to the other modules; tabs.js lists those of the timetabler's page.
// The first two take their words from words.js.
// Text reaches the page only through dom.js, which never parses it as HTML. types.js
// describes the server's answers for the type checker.
package assets

import "embed"

// Files are the pages, scripts and styles. In a page, {{assets}} stands for the folder that the rest are served from.
//
//go:embed *.html *.js *.css *.svg
var Files embed.FS
