package flow

import (
	"math"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// types is the set of things that a value may be. Booleans are numbers here.
type types uint8

const (
	number types = 1 << iota
	text
	anything = number | text
)

func typeOf(v vm.Value) types {
	if v.Kind() == vm.String {
		return text
	}
	return number
}

// A guess is what is known of one value.
type guess struct {
	value    vm.Value
	constant bool // value is the only possibility
	types    types
}

func exactly(v vm.Value) guess { return guess{v, true, typeOf(v)} }

func (g *guess) join(other guess) {
	g.types |= other.types
	if !other.constant || !g.value.Equal(other.value) {
		g.value = vm.Value{}
		g.constant = false
	}
}

func (g guess) mayBe(truth bool) bool { return !g.constant || g.value.Truthy() == truth }

const (
	tracked   = 6 // values from the top of DS
	unbounded = math.MaxInt32
)

// A stack is what is known of DS.
type stack struct {
	least, most int32
	// loose is set once a loop or a recursion has been seen to vary the depth.
	// The values then decide how deep DS is, and least is only a safe bound.
	loose bool
	top   [tracked]guess // from the top down
}

func unknownStack() (s stack) {
	s.most = unbounded
	s.loose = true
	for i := range s.top {
		s.top[i].types = anything
	}
	return s
}

func (s *stack) push(g guess) {
	copy(s.top[1:], s.top[:])
	s.top[0] = g
	s.least++
	if s.most != unbounded {
		s.most++
	}
}

func (s *stack) pop() guess {
	g := s.top[0]
	copy(s.top[:], s.top[1:])
	s.top[tracked-1] = guess{types: anything}
	s.least = max(s.least-1, 0)
	if s.most != unbounded {
		s.most = max(s.most-1, 0)
	}
	return g
}

func (s *stack) join(other *stack) {
	s.least = min(s.least, other.least)
	s.most = max(s.most, other.most)
	s.loose = s.loose || other.loose
	for i := range s.top {
		s.top[i].join(other.top[i])
	}
}

func (s *stack) describe() phrase.Phrase {
	if s.most == 0 {
		return phrase.New("empty")
	}
	shown := min(s.least, tracked)
	var description phrase.Phrase
	if s.most > shown {
		description = phrase.New("…")
	}
	for i := shown - 1; i >= 0; i-- {
		if description.IsZero() {
			description = s.top[i].describe()
		} else {
			description = phrase.New("%s, %s", description, s.top[i].describe())
		}
	}
	return description
}

func (g guess) describe() phrase.Phrase {
	switch {
	case g.constant:
		spelling, _ := g.value.Abridged(12)
		return phrase.New("%s", spelling)
	case g.types == number:
		return phrase.New("number")
	case g.types == text:
		return phrase.New("string")
	}
	return phrase.New("value")
}

// A state is what is known of the machine's data on arrival at a cell.
type state struct {
	stack
	list      types    // of any node
	at        [3]types // of the node at each pointer
	shared    bool     // another IP may write to the list
	rewritten bool     // the way here may have been over cells that Vput has changed, so nothing is certain
}

func unknownState() state {
	return state{stack: unknownStack(), list: anything, at: [3]types{anything, anything, anything}}
}

// forget keeps only what cannot be undone.
func (s *state) forget() {
	shared := s.shared
	rewritten := s.rewritten
	*s = unknownState()
	s.shared = shared
	s.rewritten = rewritten
}

func initialState(setup vm.Setup) state {
	s := state{stack: unknownStack()}
	s.most = 0
	s.loose = false
	for _, v := range setup.Stack {
		s.push(guess{types: typeOf(v)})
	}
	list := setup.List
	if len(list) == 0 {
		list = []vm.Value{{}}
	}
	for _, v := range list {
		s.list |= typeOf(v)
	}
	for p, index := range setup.Pointers {
		s.at[p] = typeOf(list[min(max(index, 0), len(list)-1)])
	}
	return s
}

func (s *state) join(other *state) {
	s.stack.join(&other.stack)
	s.list |= other.list
	s.shared = s.shared || other.shared
	s.rewritten = s.rewritten || other.rewritten
	for p := range s.at {
		s.at[p] |= other.at[p]
	}
}

// store allows for the other pointers being on the same node.
func (s *state) store(p vm.Pointer, t types) {
	s.list |= t
	for q := range s.at {
		s.at[q] |= t
	}
	s.at[p] = t
}
