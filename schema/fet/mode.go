package fet

import "strings"

// modesOfVersions gives the mode that each of FET 5's custom versions became. Those wrote no <Mode>, but added their
// name, and perhaps a number, to the version: "5.44.0-ma3".
var modesOfVersions = map[string]string{
	"ma": "Mornings-Afternoons", "morocco": "Mornings-Afternoons", "algeria": "Mornings-Afternoons",
	"bp": "Block planning", "mathmake": "Terms",
}

// checkMode refuses a file in any mode but Official, since the same constraints mean something else there.
func (r *reader) checkMode(root *element) {
	const format = "the file is in FET's %s mode%s, and Orar reads only the Official mode; change the mode in FET"
	if mode := root.child("Mode"); mode.word() != "" {
		if mode.word() != "Official" {
			r.fail(mode, format, mode.word(), "")
		}
		return
	}
	for _, part := range strings.Split(strings.ToLower(root.version), "-")[1:] {
		if mode, custom := modesOfVersions[strings.TrimRight(part, "0123456789.")]; custom {
			r.fail(root, format, mode, " (its version is "+root.version+")")
			return
		}
	}
}
