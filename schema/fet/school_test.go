package fet

import (
	"fmt"
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

// tag writes an element.
func tag(name string, content ...string) string {
	return "<" + name + ">" + strings.Join(content, "") + "</" + name + ">"
}

// fields writes "A=1 B=2,3" as <A>1</A><B>2</B><B>3</B>. A value such as D0H1 is a time slot, and one in brackets is
// a field itself.
func fields(spec string) string {
	var out string
	for field := range strings.FieldsSeq(spec) {
		name, values, _ := strings.Cut(field, "=")
		if strings.HasPrefix(values, "[") {
			out += tag(name, fields(strings.Trim(values, "[]")))
			continue
		}
		prefix := map[string]string{
			"Preferred_Starting_Time": "Preferred_Starting_", "Preferred_Time_Slot": "Preferred_", "Selected_Time_Slot": "Selected_",
		}[name]
		for value := range strings.SplitSeq(values, ",") {
			if len(value) == 4 && value[0] == 'D' && value[2] == 'H' {
				value = tag(prefix+"Day", value[:2]) + tag(prefix+"Hour", value[2:])
			}
			out += tag(name, value)
		}
	}
	return out
}

// each writes one element, on a line of its own, for each list of fields.
func each(name string, specs ...string) string {
	var out string
	for _, spec := range specs {
		out += "\n" + tag(name, fields(spec))
	}
	return out
}

var lessons = []string{
	"Id=1 Teacher=A Students=G1 Subject=Maths Activity_Tag=Lab Duration=1 Total_Duration=2 Activity_Group_Id=1",
	"Id=2 Teacher=A Students=G1 Subject=Maths Activity_Tag=Lab Duration=1 Total_Duration=2 Activity_Group_Id=1",
	"Id=3 Teacher=A Students=G1 Subject=Art Activity_Tag=Talk Duration=1 Total_Duration=1 Activity_Group_Id=0",
	"Id=4 Teacher=B Students=G2 Subject=Art Activity_Tag=Play Duration=2 Total_Duration=2 Activity_Group_Id=0",
	"Id=5 Teacher=A,B Students=Y Subject=Sport Duration=1 Total_Duration=1 Activity_Group_Id=0",
}

// school is a .fet file of 3 days of 6 hours, in which so many of the lessons are active. Each constraint is a kind
// and its fields, with weight 100 unless a word such as "50%" follows the kind.
func school(active int, constraints ...string) string {
	var activities, times, spaces string
	for i, lesson := range lessons {
		activities += each("Activity", fmt.Sprintf("%s Active=%t", lesson, i < active))
	}
	for _, c := range append([]string{"BasicCompulsoryTime", "BasicCompulsorySpace"}, constraints...) {
		kind, spec, _ := strings.Cut(c, " ")
		weight, rest, soft := strings.Cut(spec, "%")
		if !soft {
			weight, rest = "100", spec
		}
		line := each("Constraint"+kind, "Weight_Percentage="+weight+" "+rest)
		if strings.Contains(kind, "Room") || strings.Contains(kind, "Building") || strings.Contains(kind, "Space") {
			spaces += line
		} else {
			times += line
		}
	}
	return `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<fet version="6.8.5">` + fields("Mode=Official Institution_Name=School") +
		tag("Days_List", each("Day", "Name=D0", "Name=D1", "Name=D2")) +
		tag("Hours_List", each("Hour", "Name=H0", "Name=H1", "Name=H2", "Name=H3", "Name=H4", "Name=H5")) +
		tag("Subjects_List", each("Subject", "Name=Maths", "Name=Art", "Name=Sport")) +
		tag("Activity_Tags_List", each("Activity_Tag", "Name=Lab", "Name=Talk", "Name=Play")) +
		tag("Teachers_List", each("Teacher", "Name=A", "Name=B")) +
		tag("Students_List", tag("Year", fields("Name=Y Number_of_Students=40"), each("Group",
			"Name=G1 Number_of_Students=20 Subgroup=[Name=S1]", "Name=G2 Number_of_Students=20"))) +
		tag("Activities_List", activities) +
		tag("Buildings_List", each("Building", "Name=North", "Name=South")) +
		tag("Rooms_List", each("Room", "Name=R1 Building=North Capacity=40", "Name=R2 Building=South Capacity=40",
			"Name=R3 Building=North Capacity=40", "Name=Small Capacity=5",
			"Name=V Capacity=40 Virtual=true Set_of_Real_Rooms=[Real_Room=R1,R2] Set_of_Real_Rooms=[Real_Room=R3,Small]")) +
		tag("Time_Constraints_List", times) + tag("Space_Constraints_List", spaces) + "</fet>\n"
}

// version7 respells a file as FET 7 writes it.
var version7 = strings.NewReplacer("Preferred_Starting_Day>", "Day>", "Preferred_Starting_Hour>", "Hour>",
	"<Preferred_Day>", "<Day>", "</Preferred_Day>", "</Day>", "Preferred_Hour>", "Hour>", "Selected_Day>", "Day>",
	"Selected_Hour>", "Hour>", "Teacher_Name>", "Teacher>", "Students_Name>", "Students>", "Subject_Name>", "Subject>",
	"Activity_Tag_Name>", "Activity_Tag>", "<Name>", "<Long_Name/><Code>x</Code><Name>", "6.8.5", "7.0.0")

// activities writes a timetable such as "00 15@R1 23@V+R1+R3": a day and hour for each lesson, and any rooms.
func activities(spec string) string {
	var out string
	for i, at := range strings.Fields(spec) {
		_, rooms, _ := strings.Cut(at, "@")
		line := fmt.Sprintf("Id=%d Day=D%c Hour=H%c Room=%s", i+1, at[0], at[1], strings.ReplaceAll(rooms, "+", " Real_Room="))
		out += each("Activity", line)
	}
	return tag("Activities_Timetable", out)
}

func mustRead(t testing.TB, file string) *model.Problem {
	t.Helper()
	p, err := Read("school.fet", []byte(file), ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func score(t testing.TB, p *model.Problem, spec string) model.Score {
	t.Helper()
	timetable, err := ReadTimetable(p, "activities.xml", []byte(activities(spec)))
	if err != nil {
		t.Fatal(err)
	}
	return p.Score(timetable)
}
