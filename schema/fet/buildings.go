package fet

import (
	"maps"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// This file has the constraints with which FET's users spread exams and their invigilators over rooms and buildings.

// buildingKinds come after the rooms' unavailable times are known.
var buildingKinds = map[string]translation{
	"BuildingMinOneActivityInEachAvailableTimeSlot": func(c *constraint) {
		name, given := c.required(c.el, "Building")
		if site := c.buildings.site(name.word()); len(c.roomsAt(site)) > 0 {
			c.keepInUse(site)
		} else if given {
			c.fail(name, "no room is in the building %q; correct the name, or give a room that <Building>", name.text)
		}
	},
	"BuildingsMinOneActivityInEachAvailableTimeSlot": func(c *constraint) {
		done := map[string]bool{"": true}
		for room := range len(c.rooms.index) {
			if site := c.Resources[room].Site; !done[site] && c.afford(c.el, 0) {
				done[site] = true
				c.keepInUse(site)
			}
		}
	},
	"RoomMaxActivitiesPerTeacher": func(c *constraint) {
		if room, ok := c.findChild(c.rooms, c.el, "Room"); ok {
			c.limitVisits(c.allTeachers, room, "Max_Activities_Per_Teacher")
		}
	},
	"RoomsMaxActivitiesPerTeacher": func(c *constraint) { c.limitVisits(c.allTeachers, model.None, "Max_Activities_Per_Teacher") },
	"TeacherMaxActivitiesInRoom": func(c *constraint) {
		teacher, known := c.findChild(c.teachers, c.el, "Teacher")
		if room, ok := c.findChild(c.rooms, c.el, "Room"); ok && known {
			c.limitVisits(teacher, room, "Max_Activities_In_Room")
		}
	},
}

// roomsAt returns the rooms of a building. Those without one are not together in any.
func (r *reader) roomsAt(site string) (rooms []int) {
	r.work += len(r.Resources)
	for room := range len(r.rooms.index) {
		if site != "" && r.Resources[room].Site == site {
			rooms = append(rooms, room)
		}
	}
	return rooms
}

// keepInUse asks for an activity in a building whenever one of its rooms is available. The building becomes a resource
// whose members they are.
func (c *constraint) keepInUse(site string) {
	rooms, closed := c.roomsAt(site), c.otherThan(nil)
	if !slices.ContainsFunc(c.roomsOf(c.everything), func(room int) bool { return slices.Contains(rooms, room) }) {
		c.note(c.el, "left out %s for the building %q, in which no activity may be held", c.el.name, site)
		return
	}
	for _, room := range rooms {
		var times []model.Window
		for i := 0; i < len(c.Rules) && c.afford(c.el, 1); i++ {
			if rule := &c.Rules[i]; rule.Kind == model.Exclude && rule.Hard() && rule.Resource == c.Resources[room].ID && len(rule.Events) == len(c.Events) {
				times = append(times, rule.Times...)
			}
		}
		for day, mask := range c.Calendar.Masks(times) {
			closed[day] &= mask
		}
	}
	set := slices.IndexFunc(c.Resources, func(r model.Resource) bool { return slices.Equal(r.Members, rooms) })
	if set < 0 {
		id, _ := c.roomIDs.claim(site)
		set, c.Resources = len(c.Resources), append(c.Resources, model.Resource{ID: id, Members: rooms, Source: c.source(c.el)})
	}
	if open := c.otherThan(closed).windows(); len(open) > 0 {
		c.add(model.Rule{Kind: model.Busy, Resource: c.Resources[set].ID, Events: c.everything, Times: open})
	}
}

// limitVisits bounds the activities that each teacher under an actor has in one room or, for None, in each.
func (c *constraint) limitVisits(actor, only int, field string) {
	most, stay := c.limit(field), c.flag(c.el, "Keep_Same_Room_In_A_Building", false)
	if actor == model.None {
		return
	}
	for _, teacher := range c.Actors.Atoms(actor) {
		t := &timeline{constraint: c, actor: teacher, events: c.attendedBy(teacher)}
		t.countVisits(only, most)
		if stay {
			t.keepOneRoomInABuilding(only)
		}
	}
}

// countVisits makes a rule for each room in which the teacher could have too many activities.
func (t *timeline) countVisits(only int, most *int) {
	possible := map[int]int{}
	for _, e := range t.events {
		rooms := t.activities[e].rooms
		for _, room := range text.Distinct(append(t.realRooms(rooms), rooms...)) {
			possible[room]++
		}
	}
	for _, room := range slices.Sorted(maps.Keys(possible)) {
		if (only == model.None || room == only) && possible[room] > *most && t.afford(t.el, 0) {
			t.add(model.Rule{Kind: model.EventCount, Actor: t.owner(), Resource: t.Resources[room].ID, Events: t.events, Max: most})
		}
	}
}

// keepOneRoomInABuilding lets a teacher who uses a room, or for None any room, use no other in its building.
func (t *timeline) keepOneRoomInABuilding(only int) {
	oneOf := func(rooms ...int) {
		if len(rooms) > 1 && t.afford(t.el, len(rooms)) {
			t.add(model.Rule{Kind: model.SameResource, Actor: t.owner(), Events: t.events, Need: model.Need{Resources: rooms}})
		}
	}
	bySite := map[string][]int{}
	for _, room := range slices.Sorted(slices.Values(t.roomsOf(t.events))) {
		if site := t.Resources[room].Site; site != "" {
			bySite[site] = append(bySite[site], room)
		}
	}
	if only == model.None {
		for _, site := range slices.Sorted(maps.Keys(bySite)) {
			oneOf(bySite[site]...)
		}
		return
	}
	if beside := bySite[t.Resources[only].Site]; slices.Contains(beside, only) {
		for _, other := range slices.DeleteFunc(beside, func(room int) bool { return room == only }) {
			oneOf(only, other)
		}
	}
}
