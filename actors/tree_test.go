package actors

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func faculty(t *testing.T) (*Tree, func(id string) int) {
	t.Helper()
	tree, err := New([]Actor{
		{ID: "French", Members: []string{"G1a", "G2"}},
		{ID: "Y1"}, {ID: "G1", Parent: "Y1"}, {ID: "G1a", Parent: "G1", Size: 14}, {ID: "G1b", Parent: "G1", Size: 13},
		{ID: "G2", Parent: "Y1", Size: 28},
		{ID: "Choir", Size: 40}, {ID: "Altos", Parent: "Choir"},
	})
	if err != nil {
		t.Fatal(err)
	}
	return tree, func(id string) int {
		i, _ := tree.Find(id)
		return i
	}
}

func TestActorsOverlapWhenTheyShareAnAtom(t *testing.T) {
	tree, at := faculty(t)
	for pair, want := range map[[2]string]bool{
		{"Y1", "G1a"}: true, {"French", "G1"}: true, {"French", "G1b"}: false, {"G1", "G2"}: false, {"G2", "G2"}: true,
	} {
		if got := tree.Overlap(at(pair[0]), at(pair[1])); got != want {
			t.Errorf("%v: overlap is %v", pair, got)
		}
	}
	if got := tree.Atoms(at("French"), at("G1")); !slices.Equal(got, []int{at("G1a"), at("G1b"), at("G2")}) {
		t.Errorf("atoms are %v", got)
	}
}

func TestPeopleAreCountedOnce(t *testing.T) {
	tree, at := faculty(t)
	got := []int{tree.Size(at("Y1")), tree.Attendance(at("French"), at("G1")), tree.Attendance(at("Choir"), at("G2"))}
	if !slices.Equal(got, []int{55, 55, 68}) {
		t.Errorf("sizes are %v", got)
	}
}

func TestBadListsNameTheActor(t *testing.T) {
	for name, list := range map[string][]Actor{
		"twice":   {{ID: "A"}, {ID: "A"}},
		"parent":  {{ID: "A"}, {ID: "B", Parent: "C"}},
		"member":  {{ID: "A"}, {ID: "B", Members: []string{"C"}}},
		"kind":    {{ID: "A"}, {ID: "B", Kind: "room"}},
		"size":    {{ID: "A"}, {ID: "B", Size: -1}},
		"a cycle": {{ID: "A"}, {ID: "B"}, {ID: "C", Parent: "B", Members: []string{"B"}}},
	} {
		_, err := New(list)
		if fault, ok := errors.AsType[*Error](err); !ok || fault.Actor != 1 {
			t.Errorf("%s: got %v, want an error about the second actor", name, err)
		}
	}
}

func TestALongChainOfMembersIsRefused(t *testing.T) {
	list := []Actor{{ID: "all"}}
	for i := range 5000 {
		list = append(list, Actor{ID: "atom" + strconv.Itoa(i), Parent: "all"})
	}
	for i, below := 0, "all"; i < 5000; i++ {
		list = append(list, Actor{ID: "link" + strconv.Itoa(i), Members: []string{below}})
		below = list[len(list)-1].ID
	}
	_, err := New(list)
	if fault, ok := errors.AsType[*Error](err); !ok || !strings.Contains(fault.Message, "chains of members") {
		t.Errorf("got %v, want a refusal of the chain", err)
	}
}
