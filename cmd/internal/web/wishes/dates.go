package wishes

import (
	"regexp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
)

// Away is an exclude for some weeks, or from one date to another.
type Away struct {
	// Key counts from 1 among those that the form shows; it is 0 for a new one.
	Key int `json:"key"`
	// It has either Weeks, or From and perhaps To. Weeks and Hour are kept as written.
	Weeks   string `json:"weeks"`
	From    string `json:"from"`
	To      string `json:"to"`
	Hour    string `json:"hour"`
	Penalty int    `json:"penalty"`
}

var dateRange = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)(?: to (\d{4}-\d\d-\d\d))?$`)

// awayOf reports false for an element that says more, or other, than an [Away] can.
func awayOf(key int, e *splice.Element) (Away, bool) {
	a := Away{Key: key, Weeks: e.Get("weeks"), Hour: e.Get("hour"), Penalty: ruleOf(0, e).Penalty}
	if match := dateRange.FindStringSubmatch(e.Get("dates")); match != nil {
		a.From, a.To = match[1], match[2]
	}
	return a, e.Name == string(model.Exclude) && e.HasOnly("weeks", "dates", "hour", "penalty") && len(e.Children) == 0 &&
		a.Weeks+a.From != "" && (e.Get("penalty") == "" || a.Penalty > 0)
}

func (a Away) attributes() []splice.Attr {
	return []splice.Attr{
		{Name: "weeks", Value: a.Weeks}, {Name: "dates", Value: strings.TrimSuffix(a.From+" to "+a.To, " to ")},
		{Name: "hour", Value: a.Hour}, penaltyAttr(a.Penalty),
	}
}

// applyAway makes the dated excludes read as a list. A nil list, from a program that knows nothing of them, leaves them.
func (p *parts) applyAway(list []Away) error {
	kept := make([]bool, len(p.away))
	for _, a := range list {
		switch {
		case a.Key < 0 || a.Key > len(p.away) || a.Key > 0 && kept[a.Key-1]:
			return ErrMisfit
		case strings.TrimSpace(a.Weeks)+a.From == "": // without either it would exclude the whole term
		case a.Key == 0:
			p.Append(p.home, string(model.Exclude), a.attributes()...)
		default:
			kept[a.Key-1] = true
			was, _ := awayOf(a.Key, p.away[a.Key-1])
			for _, attr := range a.attributes() {
				if !slices.Contains(was.attributes(), attr) {
					p.Set(p.away[a.Key-1], attr.Name, attr.Value)
				}
			}
		}
	}
	for i, e := range p.away {
		if !kept[i] && list != nil {
			p.Remove(e)
		}
	}
	return nil
}
