package timeline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

const (
	maxSamples = 256
	// Each sample watches this many steps in a row. A single reading would fall
	// on the same few cells of a loop, and miss its highs and lows.
	watched = 64
)

// A Sample describes IP 0 in the part of a run from one step to the next sample's.
type Sample struct {
	Step   int64
	DS, AS Range      // the depths seen
	Values [3]float64 // at each pointer, at Step; NaN for a string, infinite for a huge integer
}

// A Range includes both its ends.
type Range struct{ Least, Most int }

func (r Range) union(s Range) Range { return Range{min(r.Least, s.Least), max(r.Most, s.Most)} }

func (s *Sample) absorb(later Sample) {
	s.DS = s.DS.union(later.DS)
	s.AS = s.AS.union(later.AS)
}

// Samples returns up to 256 samples, evenly spaced from step 0 to the frontier.
// In a run of up to 16,384 steps they miss no depth.
func (t *Timeline) Samples() []Sample { return slices.Clone(t.plot.samples) }

type plot struct {
	samples  []Sample
	halvings int
}

func (p *plot) nextSample() int64 { return int64(len(p.samples)) << p.halvings }

// due returns the first step after now that must be recorded.
func (p *plot) due(now int64) int64 {
	if now+1 < p.samples[len(p.samples)-1].Step+watched {
		return now + 1
	}
	return p.nextSample()
}

func (p *plot) record(m *vm.Machine) {
	if m.Forked() {
		m = m.As(0)
	}
	s := Sample{Step: m.Steps(), DS: Range{m.StackLen(), m.StackLen()}, AS: Range{m.Depth(), m.Depth()}}
	if s.Step != p.nextSample() {
		p.samples[len(p.samples)-1].absorb(s)
		return
	}
	if len(p.samples) == maxSamples {
		p.halve()
	}
	for _, pointer := range vm.Pointers() {
		s.Values[pointer] = m.Load(pointer).Float64()
	}
	p.samples = append(p.samples, s)
}

func (p *plot) halve() {
	for i := range maxSamples / 2 {
		p.samples[i] = p.samples[2*i]
		p.samples[i].absorb(p.samples[2*i+1])
	}
	p.samples = p.samples[:maxSamples/2]
	p.halvings++
}

// forgetFuture drops all that was seen after the machine's step.
func (p *plot) forgetFuture(m *vm.Machine) {
	p.samples = slices.DeleteFunc(p.samples, func(s Sample) bool { return s.Step > m.Steps() })
	m = m.As(0)
	last := &p.samples[len(p.samples)-1]
	last.DS = Range{m.StackLen(), m.StackLen()}
	last.AS = Range{m.Depth(), m.Depth()}
}
