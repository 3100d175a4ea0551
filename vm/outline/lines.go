package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Lines returns the program as text, with its notes as comments. If its paths are no tree, it also
// says why: the structure is then given as far as it goes, in comments, and the tiles follow as they lie.
func (m *Map) Lines() (lines []Line, irregular error) {
	t := m.tree()
	lines, irregular = linesOf(t, m.commentOn)
	if irregular == nil {
		return lines, nil
	}
	return append(m.sketch(), m.asTiles()...), irregular
}

func linesOf(t tree, commentOn func(*node) comment) (lines []Line, irregular error) {
	p := printer{routines: t.routines, commentOn: commentOn}
	for i, r := range t.routines {
		if i > 0 {
			p.lines = append(p.lines, Line{})
			p.heading(0, r.heading(i), r.path[0])
		}
		p.path(r.path, min(i, 1), i > 0)
	}
	if p.tooDeep && t.fault == nil {
		return p.lines, phrase.New("it is nested more than %d deep", MaxNesting)
	}
	return p.lines, t.fault
}

func noComment(*node) comment { return comment{} }

// sketch gives what structure an irregular program has, as comments.
func (m *Map) sketch() []Line {
	lines, _ := linesOf(m.tree(), noComment)
	for i := range lines {
		lines[i].Text = strings.TrimSpace("# " + lines[i].Text)
	}
	return lines
}

const irregularPreface = "The tiles below are the program, because "

// withoutGenerated returns the comments of a text in tiles that a person wrote, and not [Map.sketch].
func (m *Map) withoutGenerated(comments []string) []string {
	generated := map[string]bool{}
	for _, l := range m.sketch() {
		generated[strings.TrimSpace(strings.TrimPrefix(l.Text, "#"))] = true
	}
	return slices.DeleteFunc(comments, func(comment string) bool {
		return generated[comment] || strings.HasPrefix(comment, irregularPreface)
	})
}

// asTiles gives the rows as a file has them, with the comments and the notes.
func (m *Map) asTiles() []Line {
	lines := []Line{{}, {Text: "tiles"}}
	rows := gridfile.File{Program: vm.Program{Grid: m.grid}, Notes: m.file.Notes, Comments: m.file.Comments}
	data, err := gridfile.Marshal(rows)
	if err != nil {
		return lines
	}
	_, afterVersion, _ := strings.Cut(string(data), "\n")
	for text := range strings.Lines(afterVersion) {
		if text = strings.TrimSpace(text); text != "" {
			lines = append(lines, Line{Text: indent + text})
		}
	}
	return lines
}

// Format returns a file as an outline, under the keys that do not name cells.
func Format(f gridfile.File) ([]byte, error) {
	if _, err := gridfile.Marshal(f); err != nil {
		return nil, err
	}
	lines, irregular := Survey(f).Lines()
	if irregular != nil {
		f.Comments = nil // they are among the tiles
	}
	text, err := formatKeys(f)
	if irregular != nil {
		text = fmt.Appendf(text, "# %s%s.\n", irregularPreface, irregular)
	}
	for _, l := range lines {
		text = append(text, l.Text+"\n"...)
	}
	return text, err
}

// formatKeys returns the file's own comments and its keys, and then a blank line, or else nothing.
func formatKeys(f gridfile.File) ([]byte, error) {
	f.Program.Grid = vm.Grid{}
	f.Notes = nil
	f.Breakpoints = nil
	data, err := gridfile.Marshal(f)
	version, keys, _ := strings.Cut(string(data), "\n")
	if keys == "" {
		return nil, err
	}
	if strings.Count(keys, "\n") == len(f.Comments) {
		// Without a key below them, the comments would be taken for those of the first statement.
		keys += version + "\n"
	}
	return []byte(keys + "\n"), err
}
