package gridfile

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// Marshal returns the file in canonical form. It refuses a file that [Read]
// would refuse, so that what is saved can be opened.
func Marshal(f File) ([]byte, error) {
	if f.Program.Grid.Len() > MaxCells {
		return nil, tooManyCells()
	}
	if err := f.Setup.Check(); err != nil {
		return nil, err
	}

	var w bytes.Buffer
	fmt.Fprintf(&w, "grid %d\n", versionOf(f))
	writeHeader(&w, f)
	writeLabels(&w, f.Labels)
	writeNamedBlocks(&w, f.Program.Grid)
	writeNotesAndBreakpoints(&w, f)
	for _, b := range splitIntoBlocks(f.Program.Grid) {
		fmt.Fprintf(&w, "\nat %d %d\n", b.bounds.Min.X, b.bounds.Min.Y)
		b.write(&w)
		if w.Len() > MaxBytes {
			break
		}
	}

	if w.Len() > MaxBytes {
		return nil, tooManyBytes()
	}
	return w.Bytes(), nil
}

// FormatCells returns a file's cells, notes and breakpoints as text for the
// clipboard. One block with no notes or breakpoints is just its rows.
func FormatCells(f File) (string, error) {
	data, err := Marshal(File{
		Program:     vm.Program{Grid: f.Program.Grid.WithNodeNames(vm.NodeNames{})},
		Notes:       f.Notes,
		Breakpoints: f.Breakpoints,
	})
	if err != nil {
		return "", err
	}

	text := afterFirstLine(string(data)) // drops the version
	rest, startsWithBlock := strings.CutPrefix(text, "\nat ")
	if startsWithBlock && !strings.Contains(rest, "\nat ") {
		text = afterFirstLine(rest)
	}
	return strings.TrimPrefix(text, "\n"), nil
}

func afterFirstLine(text string) string {
	_, rest, _ := strings.Cut(text, "\n")
	return rest
}

// oneLine replaces the characters that would end a line, or make the file unreadable.
var oneLine = strings.NewReplacer("\n", " ", "\r", " ", "\x00", " ")

// writeLine writes the start of a line, such as a key, and then any text.
func writeLine(w *bytes.Buffer, start, text string) {
	text = trimSpace(oneLine.Replace(text))
	w.WriteString(trimSpace(start + " " + text))
	w.WriteByte('\n')
}

// writeHeader writes the keys that are about the file as a whole.
func writeHeader(w *bytes.Buffer, f File) {
	for _, comment := range f.Comments {
		writeLine(w, "#", comment)
	}
	if f.Title != "" {
		writeLine(w, "title:", f.Title)
	}
	if f.About != "" {
		for line := range strings.SplitSeq(f.About, "\n") {
			writeLine(w, "about:", line)
		}
	}

	for _, part := range slices.Concat(formatSetup(f.Setup), formatScript(f.Script)) {
		writeLine(w, part, "")
	}
	for index, name := range f.Program.Grid.NodeNames().All() {
		writeLine(w, fmt.Sprint("name: ", index), name)
	}
	if f.Program.UntilPops {
		writeLine(w, "until:", "pop")
	}
	if f.Stage != (Stage{}) {
		writeLine(w, "stage:", formatStage(f.Stage))
	}
	if f.Paper != "" {
		writeLine(w, "paper:", f.Paper)
	}

	writeLesson(w, f.Lesson)
	for _, c := range f.Cases {
		writeLine(w, "case:", formatCase(c))
	}
}

// formatSetup returns a "key: value" text for each part of a setup that is not the default.
func formatSetup(s vm.Setup) (parts []string) {
	if len(s.List) > 0 {
		parts = append(parts, "list: "+FormatValues(s.List))
	}
	if len(s.Stack) > 0 {
		parts = append(parts, "stack: "+FormatValues(s.Stack))
	}
	for _, p := range vm.Pointers() {
		if s.Pointers[p] != 0 {
			parts = append(parts, fmt.Sprintf("%s: %d", p, s.Pointers[p]))
		}
	}
	return parts
}

func writeLesson(w *bytes.Buffer, l Lesson) {
	if l.Goal != "" {
		writeLine(w, "goal:", formatText(l.Goal))
	}
	for _, hint := range l.Hints {
		writeLine(w, "hint:", formatText(hint))
	}
	if len(l.Palette) > 0 {
		var mnemonics []string
		for _, in := range l.Palette {
			mnemonics = append(mnemonics, in.String())
		}
		writeLine(w, "palette:", strings.Join(mnemonics, " "))
	}
	if l.Par != (Score{}) {
		writeLine(w, "par:", fmt.Sprintf("cells %d area %d steps %d", l.Par.Cells, l.Par.Area, l.Par.Steps))
	}
}

func writeNotesAndBreakpoints(w *bytes.Buffer, f File) {
	for _, p := range slices.SortedFunc(maps.Keys(f.Notes), vm.Pos.Compare) {
		writeLine(w, fmt.Sprintf("note: %d %d", p.X, p.Y), formatText(f.Notes[p]))
	}
	for _, p := range slices.SortedFunc(maps.Keys(f.Breakpoints), vm.Pos.Compare) {
		writeLine(w, fmt.Sprintf("break: %d %d", p.X, p.Y), formatBreakpoint(f.Breakpoints[p]))
	}
}
