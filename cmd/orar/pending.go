package main

import (
	"errors"
	"io/fs"

	"github.com/orar-solver/orar/model"
)

// schema stands in for the package of that name, which is not written yet.
var schema pending

type pending struct{}

func (pending) Load(fs.FS) (*model.Problem, error) { return nil, errors.ErrUnsupported }
func (pending) MarshalWorkspace(*model.Problem) (map[string][]byte, error) {
	return nil, errors.ErrUnsupported
}
func (pending) MarshalTimetable(*model.Problem, model.Timetable) []byte { return nil }
func (pending) ReadTimetable(*model.Problem, string, []byte) (model.Timetable, error) {
	return nil, errors.ErrUnsupported
}
func (pending) ReadEarlierTimetable(*model.Problem, string, []byte) (model.Timetable, []string, error) {
	return nil, nil, errors.ErrUnsupported
}
