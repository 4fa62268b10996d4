package apicheck

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"time"
)

// Fields has a line for each JSON field of a struct, at any depth, as in "label: violations[].cost number". A path
// marks with [] the items of a list, with {} the values of a map, and with ? what may be null or left out.
func Fields(label string, value any) []string {
	return fields(label+": ", reflect.TypeOf(value), nil)
}

func fields(path string, t reflect.Type, within []reflect.Type) (lines []string) {
	if t == reflect.TypeFor[time.Time]() {
		return []string{path + " string"}
	}
	switch t.Kind() {
	case reflect.Pointer:
		return fields(strings.TrimSuffix(path, "?")+"?", t.Elem(), within)
	case reflect.Slice:
		return fields(path+"[]", t.Elem(), within)
	case reflect.Map:
		return fields(path+"{}", t.Elem(), within)
	case reflect.String, reflect.Bool:
		return []string{path + " " + t.Kind().String()}
	case reflect.Struct:
	default:
		return []string{path + " number"}
	}
	if slices.Contains(within, t) {
		return []string{path + " like its parent"}
	}
	if len(within) > 0 {
		path += "."
	}
	for _, field := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if field.Anonymous || !field.IsExported() || name == "-" {
			continue
		}
		name = cmp.Or(name, field.Name)
		if strings.Contains(options, "omit") {
			name += "?"
		}
		lines = append(lines, fields(path+name, field.Type, append(within, t))...)
	}
	return lines
}
