package compile

import "github.com/orar-solver/orar/model"

// The rules about one event make no constraint. Include and exclude narrow and price starts (domains.go) or, for a
// resource, its use; res narrows and prices the choices of a demand (resources.go). rule_weeks.go has the exception.
func init() {
	register(model.Include, form{inDomains: true, relate: (*compiler).byWeekChoice, alone: true})
	register(model.Exclude, form{inDomains: true, relate: (*compiler).byWeekChoice, alone: true})
	register(model.Res, form{inDomains: true})
}
