package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file tells a step by the labels of its nodes. The label on a tile says only what
// the tile was meant for, so a sentence takes its name from the node that was really reached.

// noteLabels records in the effect which node the step is about to use.
func (m *Machine) noteLabels(in instr.Instr) {
	e := &m.effect
	pointers := in.Pointers()
	switch in.Op() {
	case instr.Load, instr.Store, instr.Copy, instr.Insert, instr.Delete:
		for _, p := range pointers { // a C has two, and the second is the one that it writes
			t := m.List.tagOf(m.IP.Pointers.Node(p))
			e.label = t.label
			if t.made && in.Role() == instr.Unlabelled {
				e.intruded = t.label
			}
		}
	}

	if in.Op() == instr.Insert { // its node is the new one
		e.label = in.Label()
	}
	if in.Role() == instr.Walks {
		e.label = m.List.Label(m.List.Away(m.IP.Pointers.Node(pointers[0]), in.Amount()))
	}
}

// Label returns the label of the node that the step read, wrote, made or deleted, or that
// a labelled N came to. It is "" if there is no such node, or if that has no label.
func (e *Effect) Label() string { return e.label }

// Misstep says how the step went against the names, or is the zero phrase. Either a labelled
// L or S reached another node than its own, or a plain tile touched a node that was made for a name.
func (e *Effect) Misstep() phrase.Phrase {
	if e.intruded != "" {
		return phrase.New("%s touched the node that was made for %s", e.Instr.Brief(), e.intruded)
	}
	if !e.missed() {
		return phrase.Phrase{}
	}
	in := e.Instr.Bare().Brief()
	if e.label == "" {
		return phrase.New("%s was meant for %s, but reached a node with no name", in, e.Instr.Label())
	}
	return phrase.New("%s was meant for %s, but reached %s", in, e.Instr.Label(), e.label)
}

// missed reports whether a labelled L or S reached another node than its own.
func (e *Effect) missed() bool {
	usesNode := e.Instr.Op() == instr.Load || e.Instr.Op() == instr.Store
	return usesNode && e.Instr.Label() != "" && e.Instr.Label() != e.label
}

// namedSentence describes a step that has to do with a name. For any other it is the zero phrase.
func (e *Effect) namedSentence() phrase.Phrase {
	switch {
	case e.missed() && e.Instr.Op() == instr.Load:
		return phrase.New("%s, and read %s", e.Misstep(), enumerate(e.Pushed()))
	case e.missed():
		return phrase.New("%s, and wrote %s", e.Misstep(), brief(e.Node.Value))
	case e.Instr.Role() == instr.Walks:
		return e.walkSentence()
	case e.Instr.Role() == instr.Keeps:
		return e.keepSentence()
	case e.label == "":
		return phrase.Phrase{}
	}

	switch e.Instr.Op() {
	case instr.Load:
		return phrase.New("%s is %s", e.label, enumerate(e.Pushed()))
	case instr.Store, instr.Copy:
		return phrase.New("%s became %s", e.label, brief(e.Node.Value))
	case instr.Insert:
		return phrase.New("node %d was made for %s", e.Node.Index, e.label)
	}
	if e.Node.Action == Deleted {
		return phrase.New("%s deleted %s, which held %s", e.Instr.Brief(), e.label, brief(e.Node.Value))
	}
	return phrase.Phrase{}
}

func (e *Effect) walkSentence() phrase.Phrase {
	pointer := e.Instr.Pointers()[0]
	if e.label == e.Instr.Label() {
		return phrase.New("%s has come to %s", pointer, e.label)
	}
	return phrase.New("%s walks on toward %s", pointer, e.Instr.Label())
}

// keepSentence describes one of the tiles that keep a block's own value on DS around a recursive call.
func (e *Effect) keepSentence() phrase.Phrase {
	switch e.Instr.Op() {
	case instr.Load:
		return phrase.New("%s is %s, which waits on the data stack during the call", e.label, enumerate(e.Pushed()))
	case instr.Store:
		return phrase.New("%s is %s again", e.label, brief(e.Node.Value))
	}
	return phrase.New("%s moved values past the kept %s", e.Instr.Bare().Brief(), e.Instr.Label())
}
