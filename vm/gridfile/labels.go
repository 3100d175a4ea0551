package gridfile

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Label is the author's name for an input or for the result, in an exported app.
type Label struct {
	Of    string // "list", "stack" or "result"
	Index int    // of a value in the list or the stack, or [Whole]
	Text  string
}

// Whole is the index of a label for all of the list or the stack, or for the result.
const Whole = -1

// AppLabels returns the labels of an exported app's form. Unless the author has
// given any, they are the names of the setup's nodes.
func (f File) AppLabels() []Label {
	if len(f.Labels) > 0 {
		return f.Labels
	}
	var labels []Label
	for index, name := range f.Program.Grid.NodeNames().All() {
		if index < len(f.Setup.List) {
			labels = append(labels, Label{Of: "list", Index: index, Text: name})
		}
	}
	return labels
}

// readLabel reads "list 1 How many?", "list all Numbers" or "result Total".
func (p *parser) readLabel(s *scanner) (err error) {
	l := Label{Of: strings.ToLower(s.word()), Index: Whole}
	switch l.Of {
	case "list", "stack":
		l.Index, err = readLabelIndex(s)
		if err != nil {
			return err
		}
	case "result":
	default:
		return s.fail(phrase.New("a label is for list, stack or result, not %s", excerpt(l.Of)))
	}

	sameSubject := func(other Label) bool { return other.Of == l.Of && other.Index == l.Index }
	if slices.ContainsFunc(p.file.Labels, sameSubject) {
		return s.fail(phrase.New("this is given twice"))
	}
	l.Text = s.text()
	p.file.Labels = append(p.file.Labels, l)
	return nil
}

// readLabelIndex reads the index of a value, or "all" for [Whole].
func readLabelIndex(s *scanner) (int, error) {
	word := s.word()
	if strings.EqualFold(word, "all") {
		return Whole, nil
	}
	index, err := strconv.Atoi(word)
	if err != nil || index < 0 {
		return 0, s.fail(phrase.New("expected the number of a value, or all, but found %s", excerpt(word)))
	}
	return index, nil
}

func writeLabels(w *bytes.Buffer, labels []Label) {
	for _, l := range labels {
		start := "label: " + l.Of
		if l.Index != Whole {
			start += fmt.Sprint(" ", l.Index)
		} else if l.Of != "result" {
			start += " all"
		}
		writeLine(w, start, formatText(l.Text))
	}
}
