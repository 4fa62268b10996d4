package edit

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

func (b bench) rules() []Rule {
	rules, err := Rules(b.workspace())
	if err != nil {
		b.Fatal(err)
	}
	return rules
}

func TestEveryAttributeOfEveryRuleHasAField(t *testing.T) {
	for _, form := range Forms() {
		for _, a := range model.Kind(form.Kind).Declaration().Attributes {
			if !slices.ContainsFunc(form.Columns, func(c Column) bool {
				return c.Name == a.Name || c.Type == Times && (a.Name == "day" || a.Name == "hour")
			}) {
				t.Errorf("the form for %s has no %s", form.Kind, a.Name)
			}
		}
	}
}

func TestARuleIsAddedForEachOwnerThenChangedAndDeleted(t *testing.T) {
	b := open(t, school)
	b.do(put(RulesTable, "", Cells{"kind": "hours", "actor": "Pop,Y1", "max": "1", "penalty": "10", "times": "0110,0110,0011"}))
	want := maps.Clone(school)
	for _, owner := range []string{"Pop", "Y1"} {
		want["prefs/timetabler/"+owner+".xml"] = `<?xml version="1.0" encoding="UTF-8"?>
<prefs actor="` + owner + `">
  <hours max="1" penalty="10">
    <at day="Monday,Tuesday" hour="09:00-11:00"/>
    <at day="Wednesday" hour="10:00-12:00"/>
  </hours>
</prefs>
`
	}
	b.want(want)
	rules := b.rules()
	last := rules[len(rules)-1]
	if last.Cells["times"] != "0110,0110,0011" || last.Cells["actor"] != "Y1" || !strings.Contains(last.Sentence, "each of Y1") {
		t.Errorf("the last rule is %+v", last)
	}

	b.do(Request{Table: RulesTable, Put: []Put{{Key: rules[0].Key, Cells: Cells{"penalty": "5", "times": "0000,0000,1110"}}}, Delete: []string{rules[2].Key}})
	want["prefs/Pop.xml"] = strings.NewReplacer(`day="Wed" hour="8-10"`, `day="Wednesday" hour="08:00-11:00" penalty="5"`, "  <days max=\"2\"/>\r\n", "").Replace(school["prefs/Pop.xml"])
	b.want(want)
	if _, err := b.Edit(b.workspace(), remove(RulesTable, rules[0].Key)); !errors.Is(err, errRuleChanged) {
		t.Errorf("deleting a rule as it no longer is: %v", err)
	}
}

func TestTheStartsOfAnIncludeStayStarts(t *testing.T) {
	b := open(t, school)
	b.write("prefs/Pop.xml", `<prefs actor="Pop"><include hour="8,10"/></prefs>`)
	for _, c := range []struct {
		cells Cells
		want  string
	}{{Cells{"times": "1100,1100,1100"}, "08:00,09:00"}, {Cells{"starts": ""}, "08:00-10:00"}} {
		b.do(put(RulesTable, b.rules()[0].Key, c.cells))
		if got := b.files()["prefs/Pop.xml"]; !strings.Contains(got, `<include hour="`+c.want+`"/>`) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
