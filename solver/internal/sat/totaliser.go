package sat

// Totaliser counts literals in unary, after Bailleux and Boufkhad. It is a tree whose outputs are made on demand.
type Totaliser struct {
	solver      *Solver
	inputs      []Lit
	outputs     []Lit // None until made
	left, right *Totaliser
}

// Count returns a totaliser of some literals, which it keeps.
func (s *Solver) Count(inputs []Lit) *Totaliser { return &Totaliser{solver: s, inputs: inputs} }

// AtLeast returns a literal that is forced true when n of the inputs hold. It may also be true when fewer do, so
// it is good for forbidding or pricing a count, but not for demanding one.
func (t *Totaliser) AtLeast(n int) Lit {
	switch {
	case n <= 0:
		return True
	case n > len(t.inputs) || t.solver.Limit > 0 && t.solver.size > t.solver.Limit:
		return False
	case len(t.inputs) == 1:
		return t.inputs[0]
	case t.outputs == nil:
		t.split()
	}
	if t.outputs[n-1] == None {
		output := t.solver.NewLit()
		t.outputs[n-1] = output
		for i := max(0, n-len(t.right.inputs)); i <= min(n, len(t.left.inputs)); i++ {
			t.solver.AddClause(t.left.AtLeast(i).Not(), t.right.AtLeast(n-i).Not(), output)
		}
	}
	return t.outputs[n-1]
}

func (t *Totaliser) split() {
	t.outputs = make([]Lit, len(t.inputs))
	for i := range t.outputs {
		t.outputs[i] = None
	}
	half := len(t.inputs) / 2
	children := &[2]Totaliser{{solver: t.solver, inputs: t.inputs[:half]}, {solver: t.solver, inputs: t.inputs[half:]}}
	t.left, t.right = &children[0], &children[1]
}
