package fet

import (
	"github.com/antchfx/xmlquery"

	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// parse returns the root element of a file, which must have the given name.
func parse(name string, data []byte, want string) (*element, error) {
	decoded, err := xmldoc.Decode(name, data)
	if err != nil {
		return nil, err
	}
	root, ok := scan(string(decoded))
	if !ok {
		node, err := xmldoc.Parse(name, data)
		if err != nil {
			return nil, err
		}
		root = new(convert(node))
	}
	if root.name != want {
		return nil, text.Fault(name, root.line, "the file holds <%s>; give one that holds FET's <%s>", root.name, want)
	}
	root.respell()
	return root, nil
}

func convert(node *xmlquery.Node) element {
	el := element{name: node.Data, version: node.SelectAttr("version"), line: node.LineNumber}
	for child := range xmldoc.Elements(node) {
		el.children = append(el.children, convert(child))
	}
	if el.children == nil {
		el.text = node.InnerText()
	}
	return el
}
