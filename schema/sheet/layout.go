package sheet

import "slices"

// The tables that an import reads. docs/spreadsheets.md says what their columns mean.
var (
	eventsLayout = &layout{names: "events, activities, teaching load", hints: "load, lessons", doubt: doubtAmongEvents, adjust: adjustEvents, columns: []heading{
		{name: "course", required: true, aliases: "subject, module, course name", foreign: courseWords + ", subject name, course title, module name, module title",
			guesses: "course code, module code, subject code, curso"},
		{name: "id", aliases: "event id"},
		{name: "kind", aliases: "type, activity", foreign: kindWords},
		{name: "teachers", many: true, aliases: "lecturer, instructor, staff, tutor, professor", foreign: teacherWords + ", teacher name, taught by"},
		{name: "groups", many: true, aliases: "student group, class, classes, cohort", foreign: groupWords + ", class name, group name, students sets"},
		{name: "length", aliases: "duration, length (periods)", foreign: lengthWords + ", duration (periods), periods per lesson, split"},
		{name: "minutes", aliases: "length (minutes), length (min), duration (minutes), duration (min)"},
		{name: "times a week", aliases: "times per week, times/week, per week, times, count, meetings", guesses: "lessons, sessions, aulas",
			foreign: timesWords + `, lessons a week, lessons per week, lessons/week, weekly lessons, number of lessons, no. of lessons,
				sessions a week, sessions per week, sessions/week, meetings a week, meetings per week, classes per week`},
		{name: "periods a week", guesses: "periods", aliases: `periods per week, periods/week, periods/wk, weekly periods, number of periods,
			no. of periods, total periods, PPW`},
		{name: "hours a week", aliases: "hours per week, hours/week, hours/wk, weekly hours, hrs per week, hrs/week, hrs/wk, h/week, h/w, HPW",
			foreign: hoursWords, guesses: "hours, hrs, number of hours, no. of hours, contact hours, teaching hours, total hours, load, weekly load, " + bareHoursWords},
		{name: "frequency"},
		{name: "weeks", foreign: weekWords},
		{name: "day", aliases: "fixed day, weekday", foreign: dayWords},
		{name: "start", aliases: "fixed start, start time", foreign: "début, Beginn, inicio, inizio, început"},
		{name: "end", aliases: "end time", foreign: "fin, Ende, fim, fine, sfârșit"},
		{name: "room", many: true, aliases: "room or room kind, location", foreign: roomWords + ", classroom, venue, room name, room number"},
		{name: "room kind", aliases: "room type, features", foreign: roomKindWords},
		{name: "enrolment", aliases: "enrollment, enrolled, students, size", foreign: sizeWords + ", number of students, no. of students, class size"},
		{name: "largest group", aliases: "largest group size, group size, max group size, maximum group size, max group, max size"},
		{name: "after lecture", aliases: "after"},
		{name: "pattern", aliases: "meeting pattern, time pattern"},
		{name: "number of sections", aliases: "no. of sections, section count"},
		{name: "limit", aliases: "section limit, class limit, enrolment limit, enrollment limit, max enrolment, max enrollment, enrolment cap, enrollment cap"},
		{name: "parent", aliases: "parent section"},
		{name: "configuration"},
	}}
	roomsLayout = &layout{names: "rooms, resources", hints: roomWords + ", classrooms", doubt: doubtAsNumbers("seats"), columns: []heading{
		{name: "room", required: true, standIn: "name", aliases: "id, resource", foreign: roomWords + ", classroom, room id, room code, room number"},
		{name: "name", foreign: nameWords + ", room name"},
		{name: "seats", aliases: "capacity, size", foreign: seatWords + ", room capacity, number of seats, no. of seats"},
		{name: "kind", aliases: "type, room kind, room type, features", foreign: kindWords + "," + roomKindWords},
		{name: "site", aliases: "building, campus", foreign: siteWords},
	}}
	groupsLayout = &layout{names: "groups", hints: groupWords + ", classes", doubt: doubtAsNumbers("size"), columns: slices.Concat([]heading{
		{name: "group", required: true, standIn: "name", aliases: "id, class", foreign: groupWords},
		{name: "name", foreign: nameWords + ", group name, class name"},
		{name: "size", aliases: "students", foreign: sizeWords + ", number of students, no. of students, pupils, enrolment"},
		{name: "part of", aliases: "parent"},
		{name: "members"},
	}, personalColumns)}
	teachersLayout = &layout{names: "teachers, staff", hints: teacherWords + ", lecturers", doubt: doubtAsTimes, columns: slices.Concat([]heading{
		{name: "teacher", required: true, standIn: "name", aliases: "id, lecturer", foreign: teacherWords + ", instructor, teacher id, Kürzel"},
		{name: "name", foreign: nameWords + ", teacher name, full name"},
		{name: "seniority"},
	}, personalColumns)}
	personalColumns = []heading{
		{name: "e-mail", aliases: "mail, e-mail address", foreign: "courriel, correo, correo electrónico"},
		{name: "most days", aliases: "most days a week, max days, max days a week, max days per week, maximum days, maximum days per week"},
		{name: "most hours a day", aliases: "most hours, most periods a day, max hours a day, max hours per day, max hours/day, " +
			"maximum hours per day, max periods per day, max daily hours", guesses: "max hours, maximum hours"},
		{name: "most hours a week", aliases: "most periods a week, max hours a week, max hours per week, max hours/week, " +
			"maximum hours per week, max periods per week, max weekly hours"},
	}
	availabilityLayout = &layout{names: "availability, unavailability, unavailable", doubt: doubtAsTimes,
		hints: "disponibilités, Verfügbarkeit, disponibilidad, disponibilidade, disponibilità, disponibilitate", columns: []heading{
			{name: "who", aliases: "actor, name", foreign: nameWords + ", qui, wer, quién, quem, chi, cine"},
			{name: "teacher", aliases: "lecturer", foreign: teacherWords},
			{name: "group", foreign: groupWords + ", class"},
			{name: "room", aliases: "resource", foreign: roomWords},
			{name: "day", foreign: dayWords + ", weekday"},
			{name: "from", aliases: "start", foreign: fromWords + ", start time"},
			{name: "to", aliases: "end, until", foreign: toWords + ", end time"},
			{name: "hours", aliases: "hour, time, times, period, periods", foreign: "heure, heures, Stunde, Stunden, hora, horas, ora, ore"},
			{name: "available", aliases: "availability, status", foreign: availableWords},
			{name: "unavailable", aliases: "not available, busy, blocked"},
			{name: "weeks", foreign: weekWords},
			{name: "date", aliases: "first date, start date, from date", foreign: "Datum, fecha, data"},
			{name: "last date", aliases: "end date, to date"},
			{name: "penalty"},
		}}
	termLayout = &layout{names: "term, calendar", hints: "calendrier, Kalender, calendario", doubt: doubtAsTimes, columns: []heading{
		{name: "name", aliases: "term", foreign: nameWords},
		{name: "start", aliases: "start date", foreign: "first day, début, Beginn, inicio, inizio, început"},
		{name: "last day", aliases: "end, end date", foreign: "fin, Ende, fim, fine, sfârșit"},
		{name: "weeks", foreign: weekWords},
		{name: "time zone"},
		{name: "days", foreign: dayWords},
		{name: "from", foreign: "start time, de, von, desde, dalle, de la"},
		{name: "to", foreign: "end time, à, bis, hasta, até, alle, până la"},
		{name: "minutes", aliases: "unit, period length", foreign: "Minuten, minutos, minuti"},
		{name: "periods", aliases: "period"},
		{name: "cycle"},
	}}
	holidaysLayout = &layout{names: "holidays", hints: "vacances, Ferien, vacaciones, feriados, vacanze, vacanțe", doubt: doubtAsTimes, columns: []heading{
		{name: "from", required: true, aliases: "date, start", foreign: fromWords + ", start date, from date, first day, Datum, fecha, data"},
		{name: "to", aliases: "end, until", foreign: toWords + ", end date, to date, last day"},
		{name: "name", aliases: "holiday", foreign: nameWords},
		{name: "numbered", aliases: "counted"},
	}}
	makeUpsLayout = &layout{names: "make-up days, make-ups", doubt: doubtAsTimes, columns: []heading{
		{name: "date", required: true},
		{name: "day", required: true, aliases: "follows, timetable of"},
		{name: "week"},
	}}
	importLayouts = []*layout{
		eventsLayout, groupsLayout, roomsLayout, teachersLayout, holidaysLayout, termLayout, availabilityLayout,
		makeUpsLayout, requestsLayout, fetActivitiesLayout, fetStudentsLayout,
	}
)

// adjustEvents takes Time for the start beside Day, and Periods for the length beside Times a week. It takes Sections for
// their number beside Pattern or Limit; Section is likelier the name of one.
func adjustEvents(h *header) {
	for i, title := range h.titles {
		switch m := h.meanings[i]; {
		case m.name == "" && h.has("day") && !h.has("start") && timeHeaders.has(title):
			h.meanings[i], h.position["start"] = meaning{"start", guessed}, []int{i}
		case m.name == "" && bare(title) == "sections" && (h.has("pattern") || h.has("limit")) && !h.has("number of sections"):
			h.meanings[i], h.position["number of sections"] = meaning{"number of sections", spelled}, []int{i}
		case m.name == "periods a week" && m.trust == guessed && h.has("times a week") && !h.has("length"):
			delete(h.position, m.name)
			h.meanings[i], h.position["length"] = meaning{"length", guessed}, []int{i}
		}
	}
}

var timeHeaders = newWordSet("time, hour, heure, horaire, Uhrzeit, Zeit, hora, horario, ora, orario")
