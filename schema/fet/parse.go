package fet

import "github.com/orar-solver/orar/model"

// parse returns the root element of a file, which must have the given name.
func parse(name string, data []byte, want string) (*element, error) {
	root, ok := scan(string(data))
	if !ok {
		return nil, model.Errors{{Source: model.Source{File: name}, Message: "this is not XML as FET writes it; save it again from FET"}}
	}
	if root.name != want {
		var faults model.Errors
		faults.Addf(model.Source{File: name, Line: root.line}, "the file holds <%s>; give one that holds FET's <%s>", root.name, want)
		return nil, faults
	}
	root.respell()
	return root, nil
}
