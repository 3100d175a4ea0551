package gridfile

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Marshal returns the file in canonical form. It refuses a file that [Read]
// would refuse, so that what is saved can be opened.
func Marshal(f File) ([]byte, error) {
	if f.Program.Grid.Len() > MaxCells {
		return nil, phrase.New("the program has more than 4,000,000 cells")
	}
	if err := f.Setup.Check(); err != nil {
		return nil, err
	}
	var w bytes.Buffer
	fmt.Fprintf(&w, "grid %d\n", versionOf(f))
	writeHeader(&w, f)
	writeLabels(&w, f.Labels)
	writeBlocks(&w, f.Program.Grid)
	writeMarks(&w, f)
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
// clipboard. One block with no marks is just its rows.
func FormatCells(f File) (string, error) {
	data, err := Marshal(File{Program: vm.Program{Grid: f.Program.Grid}, Notes: f.Notes, Breakpoints: f.Breakpoints})
	_, text, _ := strings.Cut(string(data), "\n")
	if rows, bare := strings.CutPrefix(text, "\nat "); bare && !strings.Contains(rows, "\nat ") {
		_, text, _ = strings.Cut(rows, "\n")
	}
	return strings.TrimPrefix(text, "\n"), err
}

var oneLine = strings.NewReplacer("\n", " ", "\r", " ", "\x00", " ")

func writeLine(w *bytes.Buffer, start, text string) {
	w.WriteString(trimSpace(start+" "+trimSpace(oneLine.Replace(text))) + "\n")
}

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
	for _, part := range append(formatSetup(f.Setup), formatScript(f.Script)...) {
		writeLine(w, part, "")
	}
	if f.Program.UntilPops {
		writeLine(w, "until:", "pop")
	}
	if f.Stage != (Stage{}) {
		writeLine(w, "stage:", strconv.FormatFloat(f.Stage.Width, 'f', -1, 64)+" "+strconv.FormatFloat(f.Stage.Height, 'f', -1, 64))
	}
	if f.Paper != "" {
		writeLine(w, "paper:", f.Paper)
	}
	writeLesson(w, f.Lesson)
	for _, c := range f.Cases {
		writeLine(w, "case:", formatCase(c))
	}
}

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

func formatCase(c Case) string {
	parts := append(formatSetup(c.Setup), formatScript(c.Script)...)
	if c.Script.Block != "" {
		parts = slices.Insert(parts, 0, "block: "+vm.Text(c.Script.Block).String())
	}
	if c.Name != "" {
		parts = slices.Insert(parts, 0, vm.Text(c.Name).String())
	}
	if c.Output != nil {
		parts = append(parts, "output: "+c.Output.String())
	}
	if len(c.Final) > 0 {
		parts = append(parts, "final: "+FormatValues(c.Final))
	}
	if c.Printed != nil {
		parts = append(parts, "printed: "+vm.Text(*c.Printed).String())
	}
	if len(c.Drawn) > 0 {
		parts = append(parts, formatDrawn(c.Drawn))
	}
	parts = append(parts, formatLeniency(c)...)
	return strings.Join(parts, " ")
}

func writeLesson(w *bytes.Buffer, l Lesson) {
	if l.Goal != "" {
		writeLine(w, "goal:", formatText(l.Goal))
	}
	for _, hint := range l.Hints {
		writeLine(w, "hint:", formatText(hint))
	}
	if len(l.Palette) > 0 {
		writeLine(w, "palette:", strings.Trim(fmt.Sprint(l.Palette), "[]"))
	}
	if l.Par != (Score{}) {
		writeLine(w, "par:", fmt.Sprintf("cells %d area %d steps %d", l.Par.Cells, l.Par.Area, l.Par.Steps))
	}
}

func writeMarks(w *bytes.Buffer, f File) {
	for _, p := range slices.SortedFunc(maps.Keys(f.Notes), vm.Pos.Compare) {
		writeLine(w, fmt.Sprintf("note: %d %d", p.X, p.Y), formatText(f.Notes[p]))
	}
	for _, p := range slices.SortedFunc(maps.Keys(f.Breakpoints), vm.Pos.Compare) {
		writeLine(w, fmt.Sprintf("break: %d %d", p.X, p.Y), formatBreakpoint(f.Breakpoints[p]))
	}
}
