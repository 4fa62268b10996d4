package requests

import (
	"bytes"
	_ "embed" // for the template, its styles and its script
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/solver/section"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed page.js
	pageJS string
)

// page is what the template shows. Every view is in the document, and the address chooses one.
type page struct {
	Title, Outcome string
	Style          template.CSS
	Script         template.JS
	Periods        []periodView
	Subjects       []*subjectView
	Classes        []*classView
	Students       []*studentView
	Unmet          []unmetView
}

type periodView struct {
	Number int
	Rooms  string
}

type subjectView struct {
	Name     string
	Teachers int
	Colour   int
	Periods  [][]*classView
}

type classView struct {
	Anchor, Period, Size, Colour int
	Name                         string
	Students                     []*studentView
}

type studentView struct {
	Anchor int
	Name   string
	Week   [][]*classView // by period
	Unmet  []unmetView
}

type unmetView struct {
	section.Unmet
	Who  *studentView
	Name string
}

// colours is how many the stylesheet has.
const colours = 10

// Page returns a web page, needing no other file, with the master grid, the unmet requests, each student's week and
// each section's list of students.
func Page(title string, p *section.Problem, r *section.Result) ([]byte, error) {
	v := page{
		Title: title, Outcome: Outcome(p, r), Style: template.CSS(report.Stylesheet() + pageCSS), Script: template.JS(pageJS),
	}
	for s, student := range p.Students {
		v.Students = append(v.Students, &studentView{Anchor: s + 1, Name: student.ID, Week: make([][]*classView, p.Periods)})
	}
	subjects, rooms := map[string]*subjectView{}, make([][len(termNames)]int, p.Periods)
	for x, class := range r.Sections {
		course := p.Courses[class.Course]
		subject := subjects[course.Subject]
		if subject == nil {
			subject = &subjectView{course.Subject, p.Teachers[course.Subject], len(subjects) % colours, make([][]*classView, p.Periods)}
			subjects[course.Subject], v.Subjects = subject, append(v.Subjects, subject)
		}
		view := &classView{
			Anchor: x + 1, Period: class.Period + 1, Size: course.Size, Colour: subject.Colour,
			Name: fmt.Sprintf("%s (%d)", course.ID, class.Number),
		}
		if course.Half != section.WholeYear {
			view.Name += ", " + termNames[course.Half]
		}
		for _, s := range class.Students {
			student := v.Students[s]
			view.Students, student.Week[class.Period] = append(view.Students, student), append(student.Week[class.Period], view)
		}
		v.Classes, subject.Periods[class.Period] = append(v.Classes, view), append(subject.Periods[class.Period], view)
		rooms[class.Period][course.Half]++
	}
	slices.SortFunc(v.Subjects, func(a, b *subjectView) int { return strings.Compare(a.Name, b.Name) })
	for period, used := range rooms {
		view := periodView{period + 1, fmt.Sprintf("rooms: %d", used[section.WholeYear]+max(used[section.FirstHalf], used[section.SecondHalf]))}
		if p.Rooms > 0 {
			view.Rooms += fmt.Sprintf(" of %d", p.Rooms)
		}
		v.Periods = append(v.Periods, view)
	}
	for _, u := range r.Unmet {
		view := unmetView{u, v.Students[u.Student], p.Courses[u.Course].ID}
		v.Unmet, view.Who.Unmet = append(v.Unmet, view), append(view.Who.Unmet, view)
	}
	t, err := template.New("page").Parse(pageHTML)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = t.Execute(&b, v)
	return b.Bytes(), err
}
