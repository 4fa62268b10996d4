package model

type condition struct{}

func (p *Problem) compileConditions(faults *Errors) {
	p.conditions = make([]*condition, len(p.Rules))
	for i := range p.Rules {
		if p.Rules[i].Kind == Condition {
			faults.Addf(p.Rules[i].Source, "condition rules cannot be evaluated yet")
		}
	}
}

func (s *scorer) condition(int) {}
