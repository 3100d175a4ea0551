package flow

import (
	"math"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file defines abstract values, stacks and states. Each has a join
// method, which weakens it until it also stands for all that another one does.

// A typeSet is the types that a value may have. Booleans count as numbers here.
type typeSet uint8

const (
	number typeSet = 1 << iota
	text
	anything = number | text
)

func typeOf(v vm.Value) typeSet {
	if v.Kind() == vm.String {
		return text
	}
	return number
}

// An abstractValue is what is known of one value.
type abstractValue struct {
	value    vm.Value
	constant bool // value is the only possibility
	types    typeSet
}

func exactly(v vm.Value) abstractValue {
	return abstractValue{value: v, constant: true, types: typeOf(v)}
}

// someOf returns a value of which only the possible types are known.
func someOf(types typeSet) abstractValue { return abstractValue{types: types} }

func (v *abstractValue) join(other abstractValue) {
	v.types |= other.types
	if !other.constant || !v.value.Equal(other.value) {
		v.value = vm.Value{}
		v.constant = false
	}
}

// mayBe reports whether the value may count as true, or as false.
func (v abstractValue) mayBe(truth bool) bool { return !v.constant || v.value.Truthy() == truth }

const (
	trackedValues = 6 // how many values from the top of DS are followed; those below may be anything
	unbounded     = math.MaxInt32
)

// A stack is what is known of DS.
type stack struct {
	minDepth, maxDepth int32
	// widened is set once a loop or a recursion has been seen to vary the depth.
	// How deep DS is then depends on the values, so a low minDepth is no evidence of an underflow.
	widened bool
	top     [trackedValues]abstractValue // from the top down
}

func unknownStack() stack {
	s := stack{maxDepth: unbounded, widened: true}
	for i := range s.top {
		s.top[i] = someOf(anything)
	}
	return s
}

func (s *stack) push(v abstractValue) {
	copy(s.top[1:], s.top[:])
	s.top[0] = v
	s.minDepth++
	if s.maxDepth != unbounded {
		s.maxDepth++
	}
}

func (s *stack) pop() abstractValue {
	v := s.top[0]
	copy(s.top[:], s.top[1:])
	s.top[trackedValues-1] = someOf(anything)
	s.minDepth = max(s.minDepth-1, 0)
	if s.maxDepth != unbounded {
		s.maxDepth = max(s.maxDepth-1, 0)
	}
	return v
}

func (s *stack) join(other *stack) {
	s.minDepth = min(s.minDepth, other.minDepth)
	s.maxDepth = max(s.maxDepth, other.maxDepth)
	s.widened = s.widened || other.widened
	for i := range s.top {
		s.top[i].join(other.top[i])
	}
}

// describe lists the values that are sure to be there, top on the right, after "…" if there may be more.
func (s *stack) describe() phrase.Phrase {
	if s.maxDepth == 0 {
		return phrase.New("empty")
	}

	shown := min(s.minDepth, trackedValues)
	var description phrase.Phrase
	if s.maxDepth > shown {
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

func (v abstractValue) describe() phrase.Phrase {
	switch {
	case v.constant:
		spelling, _ := v.value.Abridged(12)
		return phrase.New("%s", spelling)
	case v.types == number:
		return phrase.New("number")
	case v.types == text:
		return phrase.New("string")
	}
	return phrase.New("value")
}

// A state is what is known of the machine's data on arrival at a cell.
type state struct {
	stack
	list      typeSet    // the types of all nodes together
	atPointer [3]typeSet // the types of the node at each pointer
	shared    bool       // another IP may write to the list
	rewritten bool       // the way here may have been over cells that Vput has changed, so nothing is certain
}

func unknownState() state {
	return state{
		stack:     unknownStack(),
		list:      anything,
		atPointer: [3]typeSet{anything, anything, anything},
	}
}

// forget drops all that is known of the values. It keeps the two flags, which nothing later on a path can clear.
func (s *state) forget() {
	shared := s.shared
	rewritten := s.rewritten
	*s = unknownState()
	s.shared = shared
	s.rewritten = rewritten
}

// initialState returns the state at the origin. It takes the types of the setup's values, but not the values.
func initialState(setup vm.Setup) state {
	s := state{stack: unknownStack()}
	s.maxDepth = 0
	s.widened = false
	for _, v := range setup.Stack {
		s.push(someOf(typeOf(v)))
	}

	list := setup.List
	if len(list) == 0 {
		list = []vm.Value{{}} // the default list is one node that holds 0
	}
	for _, v := range list {
		s.list |= typeOf(v)
	}
	for p, index := range setup.Pointers {
		index = min(max(index, 0), len(list)-1)
		s.atPointer[p] = typeOf(list[index])
	}
	return s
}

func (s *state) join(other *state) {
	s.stack.join(&other.stack)
	s.list |= other.list
	s.shared = s.shared || other.shared
	s.rewritten = s.rewritten || other.rewritten
	for p := range s.atPointer {
		s.atPointer[p] |= other.atPointer[p]
	}
}

// store writes a value of some types at a pointer. The other pointers may be on the same node.
func (s *state) store(p vm.Pointer, t typeSet) {
	s.list |= t
	for q := range s.atPointer {
		s.atPointer[q] |= t
	}
	s.atPointer[p] = t
}
