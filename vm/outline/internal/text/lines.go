package text

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// irregularPreface starts the comment that says why a file is written as tiles.
const irregularPreface = "The tiles below are the program, because "

// Lines returns a program as text, with its notes as comments. If it is irregular, Lines also says why.
// The text is then the structure as far as it goes, in comments, followed by the tiles as they lie.
func Lines(m *paths.Map) (lines []Line, irregular error) {
	t := m.Tree()
	p := newPrinter(m, t, func(n *paths.Node) comment { return commentOn(m, n) })
	p.program()

	switch {
	case t.Irregular != nil:
		irregular = t.Irregular
	case p.tooDeep:
		irregular = errTooDeep
	default:
		return p.lines, nil
	}
	return append(structureAsComments(m), asTiles(m)...), irregular
}

// LinesWithoutComments returns the statements and headings of a program, as far as it has any structure.
func LinesWithoutComments(m *paths.Map) []Line {
	p := newPrinter(m, m.Tree(), func(*paths.Node) comment { return comment{} })
	p.program()
	return p.lines
}

// structureAsComments gives what structure an irregular program has, for a person to read.
func structureAsComments(m *paths.Map) []Line {
	lines := LinesWithoutComments(m)
	for i := range lines {
		lines[i].Text = strings.TrimSpace("# " + lines[i].Text)
	}
	return lines
}

// WithoutGenerated takes the comments of a text that gives tiles, and returns those that a person wrote.
// It drops those that [Lines] and [Format] generate for a map, which would otherwise pile up on each round trip.
func WithoutGenerated(m *paths.Map, comments []string) []string {
	generated := map[string]bool{}
	for _, l := range LinesWithoutComments(m) {
		generated[strings.TrimSpace(l.Text)] = true
	}
	return slices.DeleteFunc(comments, func(comment string) bool {
		return generated[comment] || strings.HasPrefix(comment, irregularPreface)
	})
}

// asTiles gives the rows as a .grid file has them, with the file's comments and notes.
func asTiles(m *paths.Map) []Line {
	lines := []Line{{}, {Text: tilesKeyword}}
	grid := m.Grid.WithNodeNames(vm.NodeNames{}) // those are among the keys
	rows := gridfile.File{Program: vm.Program{Grid: grid}, Notes: m.File.Notes, Comments: m.File.Comments}
	data, err := gridfile.Marshal(rows)
	if err != nil {
		return lines
	}

	_, afterVersion, _ := strings.Cut(string(data), "\n")
	for line := range strings.Lines(afterVersion) {
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, Line{Text: indentUnit + line})
		}
	}
	return lines
}

// Format returns a whole file as an outline: the keys that do not name cells, and then the program.
func Format(f gridfile.File) ([]byte, error) {
	// What cannot be saved as a .grid file could not be read back from an outline either.
	if _, err := gridfile.Marshal(f); err != nil {
		return nil, err
	}

	lines, irregular := Lines(paths.Survey(f))
	if irregular != nil {
		f.Comments = nil // they are among the tiles
	}
	text, err := formatKeys(f)
	if err != nil {
		return nil, err
	}

	if irregular != nil {
		text = fmt.Appendf(text, "# %s%s.\n", irregularPreface, irregular)
	}
	for _, l := range lines {
		text = append(text, l.Text+"\n"...)
	}
	return text, nil
}

// formatKeys returns the file's own comments, its keys and a blank line. It returns nothing if there are none.
func formatKeys(f gridfile.File) ([]byte, error) {
	data, err := gridfile.Marshal(WithoutCells(f))
	if err != nil {
		return nil, err
	}
	version, keys, _ := strings.Cut(string(data), "\n")
	if keys == "" {
		return nil, nil
	}

	if onlyComments := strings.Count(keys, "\n") == len(f.Comments); onlyComments {
		// Without a key below them, the comments would be taken for those of the first statement.
		keys += version + "\n"
	}
	return []byte(keys + "\n"), nil
}
