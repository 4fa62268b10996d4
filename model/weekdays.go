package model

import (
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// weekdayNames has a line for each language, from Sunday, as [plainLetters] writes it. A slash parts the spellings of
// one day.
var weekdayNames = []string{
	"sunday/u monday tuesday wednesday/weds thursday/r friday saturday",
	"duminica luni marti miercuri joi vineri sambata/simbata",
	"dimanche lundi mardi mercredi jeudi vendredi samedi",
	"sonntag montag dienstag mittwoch donnerstag freitag samstag/sonnabend",
	"domingo lunes martes miercoles/x jueves viernes sabado",
	"domenica lunedi martedi mercoledi giovedi venerdi sabato",
	"domingo segundafeira tercafeira quartafeira quintafeira sextafeira sabado",
	"zondag maandag dinsdag woensdag donderdag vrijdag zaterdag",
	"niedziela/nd poniedzialek/pn wtorek sroda czwartek piatek/pt sobota/sb",
	"воскресенье/вс понедельник/пн вторник среда четверг/чт пятница/пт суббота/сб",
	"الاحد الاثنين الثلاثاء الاربعاء الخميس الجمعة السبت",
	"diumenge dilluns dimarts dimecres dijous divendres dissabte",
	"sondag mandag tisdag/tirsdag onsdag torsdag fredag lordag",
	"nedele/nedela pondeli/pondelok utery/utorok streda ctvrtek/stvrtok patek/piatok sobota",
	"κυριακη δευτερα τριτη τεταρτη πεμπτη παρασκευη σαββατο",
}

// Weekdays returns the day of the week of each day of a week that repeats, and whether their names say so: in full or
// shortened, with or without accents, and all in one language. Days with other names follow one another from Start.
func (c *Calendar) Weekdays() (weekdays []time.Weekday, named bool) {
	if len(c.Days) <= daysInWeek {
		names := make([]string, len(c.Days))
		for i, day := range c.Days {
			names[i] = plainLetters(day.Name)
		}
		for _, match := range []func(names, week []string) []time.Weekday{weekdaysByName, weekdaysInOrder} {
			for _, language := range weekdayNames {
				if found := match(names, strings.Fields(language)); found != nil {
					return found, true
				}
			}
		}
	}
	for day := range c.Days {
		weekdays = append(weekdays, c.Start.AddDate(0, 0, day).Weekday())
	}
	return weekdays, false
}

// weekdaysByName matches names of two letters or more, in any order.
func weekdaysByName(names, week []string) []time.Weekday {
	var found []time.Weekday
	for _, name := range names {
		i := slices.IndexFunc(week, func(day string) bool { return shortFor(name, day) })
		if i < 0 || utf8.RuneCountInString(name) < 2 || slices.Contains(found, time.Weekday(i)) {
			return nil
		}
		found = append(found, time.Weekday(i))
	}
	return found
}

// weekdaysInOrder matches initials such as M, T, W, Th, F, which only their order tells apart.
func weekdaysInOrder(names, week []string) []time.Weekday {
	for _, opening := range []time.Weekday{time.Monday, time.Sunday} {
		var found []time.Weekday
		for i := range time.Weekday(daysInWeek) {
			if day := (opening + i) % daysInWeek; len(found) < len(names) && shortFor(names[len(found)], week[day]) {
				found = append(found, day)
			}
		}
		if len(found) == len(names) && len(names) > 1 {
			return found
		}
	}
	return nil
}

func shortFor(name, spellings string) bool {
	return name != "" && strings.Contains("/"+spellings, "/"+name)
}

// plainLetters keeps the letters and digits of a name, in lower case and without accents.
func plainLetters(name string) string {
	return strings.Map(func(r rune) rune {
		r = unicode.ToLower(r)
		switch {
		case r == 'ł':
			return 'l'
		case r == 'ø':
			return 'o'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return r
		}
		return -1
	}, norm.NFKD.String(name))
}
