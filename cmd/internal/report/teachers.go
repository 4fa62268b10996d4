package report

import "github.com/orar-solver/orar/model"

// Teachers says of each actor whether reports list it as a teacher rather than as a group.
func Teachers(p *model.Problem) []bool {
	teaches := make([]bool, p.Actors.Len())
	for a, r := range actorRoles(p) {
		teaches[a] = r == teacher
	}
	return teaches
}
