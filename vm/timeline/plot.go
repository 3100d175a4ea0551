package timeline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

const maxSamples = 512

// A Sample is a reading of the machine at one step.
type Sample struct {
	Step   int64
	DS, AS int
	Values [3]float64 // at each pointer; NaN for a string, infinite for a huge integer
}

// Samples returns a few hundred readings, evenly spaced from step 0 to the frontier.
func (t *Timeline) Samples() []Sample { return slices.Clone(t.plot.samples) }

type plot struct {
	samples  []Sample
	halvings int
}

// due returns the step of the next sample.
func (p *plot) due() int64 { return int64(len(p.samples)) << p.halvings }

func (p *plot) record(m *vm.Machine) {
	if m.Steps() != p.due() {
		return
	}
	s := Sample{Step: m.Steps(), DS: m.StackLen(), AS: m.Depth()}
	for _, pointer := range vm.Pointers() {
		s.Values[pointer] = m.Load(pointer).Float64()
	}
	if p.samples = append(p.samples, s); len(p.samples) == maxSamples {
		p.halvings++
		p.samples = slices.DeleteFunc(p.samples, func(s Sample) bool { return s.Step%(1<<p.halvings) != 0 })
	}
}

func (p *plot) forgetAfter(step int64) {
	p.samples = slices.DeleteFunc(p.samples, func(s Sample) bool { return s.Step > step })
}
