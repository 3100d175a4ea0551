package timeline

import (
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

const (
	maxSamples = 256
	// Each sample watches this many steps in a row. A single reading would fall
	// on the same few cells of a loop, and miss its highs and lows.
	watchedSteps = 64
	// A labelled I in a loop could otherwise make each sample take as long as a pass over the list.
	maxSampledNames = 2000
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

// absorb widens a sample's ranges to cover those of a later one.
func (s *Sample) absorb(later Sample) {
	s.DS = s.DS.union(later.DS)
	s.AS = s.AS.union(later.AS)
}

// Samples returns up to 256 samples, evenly spaced from step 0 to the frontier.
// In a run of up to 16,384 steps they miss no depth.
func (t *Timeline) Samples() []Sample { return slices.Clone(t.plot.samples) }

// SamplesOf returns the value of a named node at the step of each of [Timeline.Samples].
// It is NaN for a string, and while no node has that label.
func (t *Timeline) SamplesOf(label string) []float64 {
	values := make([]float64, len(t.plot.named))
	for i, named := range t.plot.named {
		v, present := named[label]
		if !present {
			v = math.NaN()
		}
		values[i] = v
	}
	return values
}

// A plot samples a run of unknown length in a fixed amount of memory. It starts with a
// sample at every step. Whenever it is full, it merges neighbours in pairs and samples
// half as often: at every second step from step 256, every fourth from 512, and so on.
type plot struct {
	samples  []Sample
	named    []map[string]float64 // for each sample, the value of each label
	halvings int                  // samples are 2 to this power of steps apart
}

// nextSample returns the step at which the next sample starts.
func (p *plot) nextSample() int64 { return int64(len(p.samples)) << p.halvings }

// due returns the first step after now that must be recorded.
func (p *plot) due(now int64) int64 {
	if now+1 < p.latest().Step+watchedSteps {
		return now + 1
	}
	return p.nextSample()
}

func (p *plot) latest() *Sample { return &p.samples[len(p.samples)-1] }

// record starts a new sample if one is due, and otherwise adds the present depths to the latest.
func (p *plot) record(m *vm.Machine) {
	if m.Forked() {
		m = m.As(0)
	}
	s := Sample{Step: m.Steps(), DS: rangeOf(m.StackLen()), AS: rangeOf(m.Depth())}
	if s.Step != p.nextSample() {
		p.latest().absorb(s)
		return
	}

	if len(p.samples) == maxSamples {
		p.halve()
	}
	for _, pointer := range vm.Pointers() {
		s.Values[pointer] = m.Load(pointer).Float64()
	}
	p.samples = append(p.samples, s)
	p.named = append(p.named, namedValues(m))
}

func namedValues(m *vm.Machine) map[string]float64 {
	values := map[string]float64{}
	seen := 0
	for label, v := range m.Named() {
		values[label] = v.Float64()
		seen++
		if seen == maxSampledNames {
			break
		}
	}
	return values
}

func rangeOf(depth int) Range { return Range{Least: depth, Most: depth} }

// halve merges the samples of a full plot in pairs.
func (p *plot) halve() {
	for i := range maxSamples / 2 {
		p.samples[i] = p.samples[2*i]
		p.samples[i].absorb(p.samples[2*i+1])
		p.named[i] = p.named[2*i]
	}
	p.samples = p.samples[:maxSamples/2]
	p.named = p.named[:maxSamples/2]
	p.halvings++
}

// forgetFuture drops all that was seen after the machine's step.
func (p *plot) forgetFuture(m *vm.Machine) {
	p.samples = slices.DeleteFunc(p.samples, func(s Sample) bool { return s.Step > m.Steps() })
	p.named = p.named[:len(p.samples)]

	// The latest sample's ranges may include depths from the future, so they start afresh.
	first := m.As(0)
	p.latest().DS = rangeOf(first.StackLen())
	p.latest().AS = rangeOf(first.Depth())
}
