package schema

import "embed"

// prefs.xsd and prefs.dtd are derived from the rules' declarations, and kept as files so that they can be linked to.
//
//go:generate go test -vet=off -run TestThePrefsDefinitionsFollowTheDeclarations . -update
//go:embed *.xsd prefs.dtd
var definitions embed.FS

// Definitions returns, by file name, what an editor needs to complete and check Orar's files: problem.xsd, prefs.xsd,
// timetable.xsd, changes.xsd and prefs.dtd. Each stands alone.
func Definitions() map[string][]byte {
	files := map[string][]byte{}
	entries, _ := definitions.ReadDir(".") // embedded files cannot fail to be read
	for _, entry := range entries {
		files[entry.Name()], _ = definitions.ReadFile(entry.Name())
	}
	return files
}
