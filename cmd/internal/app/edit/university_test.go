package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

var college = map[string]string{
	"problem.xml": `<problem>
  <calendar days="Mon-Wed" from="08:00" to="12:00"/>
  <patterns>
    <pattern id="P"><time day="Mon,Wed" start="8:10" minutes="50"/><time day="Tue" start="9:00" minutes="100"/></pattern>
    <pattern id="Q"><time day="Mon,Wed" start="8:10" minutes="50"/></pattern>
  </patterns>
  <events><event id="Talk" pattern="P"/><event id="Lab" pattern="Q" count="2"/><event id="Choir"/></events>
  <courses>
    <course id="BIO" name="Biology"><section event="Talk" limit="9"/></course>
    <course id="MUS"><section event="Choir"/></course>
  </courses>
  <students>
    <student id="s1" name="Ada" courses="BIO,MUS"/>
    <student id="s2" name="Ada" courses="MUS"/>
  </students>
</problem>`,
	draftName: `<timetable><event id="Choir" day="Tue" start="11" students="s1,s2"/></timetable>`,
}

// keyOf returns the key of the first row with a cell.
func (b bench) keyOf(table, column, value string) string {
	rows := b.rows(table)
	return rows[slices.IndexFunc(rows, func(r Row) bool { return r.Cells[column] == value })].Key
}

// university sums up the patterns, courses and students.
func (b bench) university() string {
	p := b.workspace().Problem
	var text strings.Builder
	for e, event := range p.Events {
		fmt.Fprintf(&text, "%s:%s%d ", event.ID, event.Pattern, len(p.TimeOptions(e)))
	}
	for _, course := range p.Courses {
		fmt.Fprintf(&text, "| %s %s", course.ID, course.Name)
		for _, configuration := range course.Configurations {
			fmt.Fprintf(&text, "/%s", configuration.ID)
			for _, part := range configuration.Parts {
				fmt.Fprintf(&text, " %s*%d", part.ID, len(part.Sections))
			}
		}
	}
	for _, student := range p.Students {
		fmt.Fprintf(&text, "| %s%v", student.ID, student.Courses)
	}
	return text.String()
}

func TestTheTablesOfAUniversity(t *testing.T) {
	const events, courses, students = "Talk:P2 Lab.1:Q1 Lab.2:Q1 Choir:0 ", "| BIO Biology/ *1| MUS / *1", "| s1[0 1]| s2[1]"
	for name, c := range map[string]struct {
		request    func(b bench) Request
		want, told string
	}{
		"a time joins its pattern": {
			func(bench) Request {
				return put("patterns", "", Cells{"pattern": "q", "any-day": "Mon-Wed", "start": "8:00-9:00", "every": "60", "minutes": "45"})
			},
			"Talk:P2 Lab.1:Q7 Lab.2:Q7 Choir:0 " + courses + students, "",
		},
		"a pattern's last time renames it": {
			func(b bench) Request {
				return put("patterns", b.keyOf("patterns", "pattern", "Q"), Cells{"pattern": "R"})
			},
			"Talk:P2 Lab.1:R1 Lab.2:R1 Choir:0 " + courses + students, "now names R",
		},
		"a time goes, and not its like in another pattern": {
			func(b bench) Request { return remove("patterns", b.keyOf("patterns", "pattern", "P")) },
			"Talk:P1 Lab.1:Q1 Lab.2:Q1 Choir:0 " + courses + students, "",
		},
		"a pattern goes": {
			func(b bench) Request { return remove("patterns", b.keyOf("patterns", "pattern", "Q")) },
			"Talk:P2 Lab.1:0 Lab.2:0 Choir:0 " + courses + students, "without a pattern",
		},
		"a second part": {
			func(bench) Request {
				return put("sections", "", Cells{"course": "bio", "part": "lab", "event": "Lab", "parent": "Talk", "title": ""})
			},
			events + "| BIO Biology/ *1 lab*2| MUS / *1" + students, "",
		},
		"two courses become one": {
			func(b bench) Request {
				return put("sections", b.keyOf("sections", "course", "MUS"), Cells{"course": "BIO", "configuration": "sung"})
			},
			events + "| BIO Biology/ *1/sung *1| s1[0]| s2[0]", "now names BIO",
		},
		"a course goes with its last section": {
			func(b bench) Request { return remove("sections", b.keyOf("sections", "course", "BIO")) },
			events + "| MUS / *1| s1[0]| s2[0]", "requests for it",
		},
		"requests are pasted one to a row": {
			func(bench) Request {
				return Request{Table: "students", Pasted: true, Put: []Put{
					{Cells: Cells{"id": "s3", "name": "Ada", "courses": "MUS"}}, {Cells: Cells{"id": "s2", "courses": "Biology"}}, {Cells: Cells{"id": "S3", "courses": "BIO"}},
				}}
			},
			events + courses + "| s1[0 1]| s2[0]| s3[1 0]", "",
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := open(t, college)
			if told := b.do(c.request(b)); b.university() != c.want || !strings.Contains(told, c.told) || c.told == "" && told != "" {
				t.Errorf("got %s\nwant %s\nand was told: %s", b.university(), c.want, told)
			}
			b.undoLast()
			b.want(college)
		})
	}
}

func TestTheDraftFollowsAStudent(t *testing.T) {
	b := open(t, college)
	b.do(put("students", "s1", Cells{"id": "007"}))
	b.do(remove("students", "s2"))
	if draft := b.files()[draftName]; !strings.Contains(draft, `students="007"`) {
		t.Errorf("the draft is %s", draft)
	}
	_, err := b.Edit(b.workspace(), Request{Table: "students", Create: true, Put: []Put{{Key: "007", Cells: Cells{"courses": "Latin"}}}})
	if _, refused := errors.AsType[*Refusal](err); !refused {
		t.Errorf("a request for no course gave %v", err)
	}
}

func TestAMistypedCourseGetsASuggestion(t *testing.T) {
	b := open(t, college)
	for want, request := range map[string]Request{
		`"BOI". Add one`:                 put("students", "s1", Cells{"courses": "BOI"}), // too little of it is right
		`"bioo". Did you mean "BIO"?`:    put("students", "s1", Cells{"courses": "bioo"}),
		`"Chior". Did you mean "Choir"?`: put("sections", "", Cells{"course": "BIO", "event": "Chior"}),
	} {
		if _, err := b.Edit(b.workspace(), request); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
