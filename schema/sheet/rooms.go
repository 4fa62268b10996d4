package sheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

func (b *builder) readRooms() {
	for _, r := range b.listed(roomsLayout, "room") {
		name := r.cell("room").Text
		room := model.Resource{
			ID: asID(name), Name: r.cell("name").Text, Site: r.cell("site").Text, Source: r.Source(),
			Seats: b.whole(r.cell("seats"), 0, model.MaxNumber),
		}
		if room.ID != name {
			room.Name = cmp.Or(room.Name, name)
		}
		for _, kind := range new(names).list(r.cell("kind")) {
			kind = strings.ToLower(kind)
			if !slices.Contains(room.Features, kind) {
				room.Features = append(room.Features, kind)
			}
		}
		if room.Seats == 0 && r.header.has("seats") {
			b.noteAt(r.cell("seats"), "the room has no number of seats, so any event fits in it")
		}
		b.noteLookAlike(name, "", r.cell("room"))
		if x, renamed := b.renamedRooms[nameKey(name)]; renamed {
			room.ID, room.Name = x.id, b.nameIn(r, "room", x)
			b.addRoom(room)
			b.answerToName(&b.roomIDs, x)
		} else {
			b.addRoom(room)
		}
	}
	for _, room := range b.Resources {
		for _, kind := range room.Features {
			if _, found := b.roomKinds.find(kind); !found {
				b.roomKinds.add(kind)
			}
		}
	}
}

// needs reads which room an event asks for: one of those listed, of all the room kinds listed.
func (b *builder) needs(r record) []model.Need {
	need, kinds := model.Need{Source: r.Source()}, r.cell("room kind")
	if b.broken[roomsLayout] {
		return nil
	}
	var choices []string // kinds of room, any of which will do
	for _, c := range r.cells("room") {
		for _, name := range b.namesIn(c, &b.roomIDs) {
			room, isRoom := b.roomIDs.find(name)
			kind, isKind := b.roomKinds.find(name)
			switch {
			case isRoom:
				need.Resources = append(need.Resources, room)
			case isKind:
				choices = append(choices, b.roomKinds.ids[kind])
			case strings.EqualFold(name, "any"):
				need.Resources = b.everyRoom(c)
			case len(b.records[roomsLayout]) > 0:
				b.failf(c, "there is no room or room kind %q; %s", name, b.hint(name, &b.roomIDs, "rooms"))
			default:
				b.noteLookAlike(name, "", c)
				if joiner.MatchString(name) {
					b.noteAt(c, "%q is read as one room; if it is a choice of several, put commas between them", name)
				}
				need.Resources = append(need.Resources, b.addRoom(model.Resource{ID: asID(name), Source: r.Source()}))
			}
		}
	}
	if len(choices) == 1 && len(need.Resources) == 0 {
		need.Features, choices = choices, nil
	}
	for i := 0; len(choices) > 0 && i < len(b.Resources); i++ {
		if !slices.Contains(need.Resources, i) && slices.ContainsFunc(b.Resources[i].Features, func(kind string) bool { return slices.Contains(choices, kind) }) {
			need.Resources = append(need.Resources, i)
		}
	}
	for _, name := range b.namesIn(kinds, &b.roomKinds) {
		if kind, found := b.roomKinds.find(name); found {
			need.Features = append(need.Features, b.roomKinds.ids[kind])
		} else {
			b.failf(kinds, "no room is of the kind %q; %s", name, b.hint(name, &b.roomKinds, "rooms"))
		}
	}
	if len(need.Resources)+len(need.Features) == 0 {
		return nil
	}
	return []model.Need{need}
}

func (b *builder) everyRoom(c cell) []int {
	var rooms []int
	for i, r := range b.Resources {
		if len(r.Members) == 0 && (r.Seats > 0 || len(b.records[roomsLayout]) > 0) {
			rooms = append(rooms, i)
		}
	}
	if len(rooms) == 0 {
		b.failf(c, "there are no rooms to choose from; add a rooms table")
	}
	return rooms
}
