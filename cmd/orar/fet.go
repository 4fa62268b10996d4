package main

import (
	"bytes"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/fet"
)

const skipUnknownFlag = "skip-unknown"

var fetFormat = format{
	extension: ".fet",
	flags: func(flags *pflag.FlagSet) {
		flags.Bool(skipUnknownFlag, false, "in a .fet file, go on without the kinds of constraint that Orar has no rule for")
	},
	read: readFET,
	isTimetable: func(_ string, data []byte) bool {
		// Without its zero bytes, the name is found in a file saved as UTF-16 too.
		return bytes.Contains(bytes.ReplaceAll(data, []byte{0}, nil), []byte("<Activities_Timetable"))
	},
	timetable: activitiesFile,
}

func readFET(flags *pflag.FlagSet, name string, data []byte) (*input, error) {
	skip, err := flags.GetBool(skipUnknownFlag)
	if err != nil {
		return nil, err
	}
	var unknown []fet.Unknown
	var options fet.ReadOptions
	if skip {
		options.OnUnknown = func(u fet.Unknown) { unknown = append(unknown, u) }
	}
	p, err := fet.Read(name, data, options)
	if err != nil {
		return nil, err
	}
	in := &input{problem: p, native: activitiesFile(p), skipped: map[string]int{}}
	for _, u := range unknown {
		in.skipped[u.Kind] = u.Count
		in.notes = append(in.notes, fmt.Sprintf("%s: skipped %s (%d in this file); a timetable may break them", u.Source, u.Kind, u.Count))
	}
	return in, nil
}

func activitiesFile(p *model.Problem) *timetableFile {
	return &timetableFile{
		name:    "activities.xml",
		marshal: func(t model.Timetable) []byte { return fet.MarshalTimetable(p, t) },
		read:    func(name string, data []byte) (model.Timetable, error) { return fet.ReadTimetable(p, name, data) },
		readEarlier: func(name string, data []byte) (model.Timetable, []string, error) {
			return fet.ReadEarlierTimetable(p, name, data)
		},
	}
}
