package edit

import "github.com/orar-solver/orar/cmd/internal/splice"

func roomsTable() *table {
	return &table{
		Table: Table{Name: rooms, Title: "Rooms", Noun: "room", Columns: []Column{
			{Name: "name", Label: nameLabel, Type: Text},
			{Name: "id", Label: shortLabel, Type: Text, Help: shortHelp},
			{Name: "seats", Label: "Seats", Type: Number, Help: "Left empty, any class fits."},
			{Name: "site", Label: "Building", Type: Text, Help: "For the rule on time to travel."},
			{Name: "features", Label: "Features", Type: List, Of: "features", Help: "What a course can ask for, such as computers."},
			{Name: "capacity", Label: "Lessons at once", Type: Number, Default: "1", Minor: true, Help: "For a gym that two classes share, or a stock of equipment."},
			{Name: "members", Label: "Stands for any of", Type: List, Of: rooms, Minor: true, Help: "Makes this a name for a choice of rooms, with no seats of its own."},
		}},
		declares: resourceIDs,
		find:     func(d *draft) []*splice.Element { return elements(d.problem.Root, "resources", "resource") },
		add: func(d *draft, cells Cells) (*splice.Element, error) {
			return d.problem.Append(d.section("resources"), "resource", attr("id", cells["id"])), nil
		},
	}
}
