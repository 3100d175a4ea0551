package app

import (
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A question is one field of a prompt.
type question struct {
	label, text, placeholder string
	lines                    int // 0 for one
}

// prompt asks questions in a dialog, which stays open while use finds fault with the answers.
func (s *studio) prompt(title, verb string, use func(answers []string) error, questions ...question) {
	d, form := s.dialog(), ui.Column(8)
	var fields []*ui.Field
	for _, q := range questions {
		field := d.Field(q.text, q.placeholder)
		if fields = append(fields, field); q.lines > 0 {
			field.Multiline(q.lines)
		}
		form.Add(ui.Labelled(q.label, field))
	}
	d.Show(title, 440, 0, form, d.Try(verb, func() error {
		var answers []string
		for _, field := range fields {
			answers = append(answers, strings.TrimSpace(field.Text))
		}
		return use(answers)
	}))
	d.Focus(fields[0])
}

// parseCount reads a whole number that may be written as the app shows it, in groups of three.
func parseCount(text string) (int64, error) {
	n, err := strconv.ParseInt(strings.Join(strings.Fields(text), ""), 10, 64)
	if err != nil || n < 0 {
		return 0, phrase.New("%q is not a count: use digits only", text)
	}
	return n, nil
}

// parseOptionalCount takes a blank for 0.
func parseOptionalCount(text string) (int64, error) {
	if strings.TrimSpace(text) == "" {
		return 0, nil
	}
	return parseCount(text)
}

func (s *studio) askForCell() {
	s.prompt(i18n.T("Go to a cell"), i18n.T("Go"), func(answers []string) error {
		cell, err := gridfile.ParsePos(answers[0])
		if err == nil {
			s.grid.GoTo(cell)
		}
		return err
	}, question{label: i18n.T("x and y"), placeholder: "10 -3"})
}

func (s *studio) askToFind() {
	s.prompt(i18n.T("Find an instruction"), i18n.T("Find"), func(answers []string) error { return s.find(answers[0]) },
		question{label: i18n.T("Mnemonic"), text: s.lastFound, placeholder: "Lprim"})
}

func (s *studio) askForStep() {
	s.prompt(i18n.T("Go to a step"), i18n.T("Go"), func(answers []string) error {
		step, err := parseCount(answers[0])
		if err == nil {
			s.whenLoaded(func() { s.runner.GoTo(step) })()
		}
		return err
	}, question{label: i18n.T("Step"), placeholder: "1000"})
}

func (s *studio) askForNote() {
	cell := s.cursor()
	note := question{label: i18n.T("Leave it blank to remove the note."), text: s.doc.File().Notes[cell]}
	if strings.Contains(note.text, "\n") {
		note.lines = 4
	}
	s.prompt(i18n.T("Note on %s", cell), i18n.T("Keep"), func(answers []string) error {
		s.doc.SetNote(cell, answers[0])
		return nil
	}, note)
}

func (s *studio) askForCondition() {
	cell := s.cursor()
	old, hits := s.doc.File().Breakpoints[cell], ""
	if old.Hits > 0 {
		hits = strconv.FormatInt(old.Hits, 10)
	}
	s.prompt(i18n.T("Breakpoint on %s", cell), i18n.T("Keep"), func(answers []string) (err error) {
		var b gridfile.Breakpoint
		if b.When, err = gridfile.ParseCondition(answers[0]); err != nil {
			return err
		}
		if b.Hits, err = parseOptionalCount(answers[1]); err == nil {
			s.doc.SetBreakpoint(cell, &b)
		}
		return err
	},
		question{label: i18n.T("Pause only if: top, prim, sec or ter, compared with a value"), text: old.When.String(), placeholder: "top > 5"},
		question{label: i18n.T("Pause only from this arrival on"), text: hits, placeholder: "1"})
}

func (s *studio) editDescription() {
	f := s.doc.File()
	s.prompt(i18n.T("Title and description"), i18n.T("Keep"), func(answers []string) error {
		s.doc.Change(func(f *gridfile.File) { f.Title, f.About = answers[0], answers[1] })
		return nil
	}, question{label: i18n.T("Title"), text: f.Title}, question{label: i18n.T("Description"), text: f.About, lines: 4})
}

// generate opens what build makes of the answer to one question.
func (s *studio) generate(title string, q question, build func(answer string) (gridfile.File, error)) {
	s.afterKeepingWork(func() {
		s.prompt(title, i18n.T("Build"), func(answers []string) error {
			f, err := build(answers[0])
			if err == nil {
				s.show(f, origin{})
				s.doc.MarkUnsaved()
				s.keepSafe()
			}
			return err
		}, q)
	})
}

func (s *studio) askForCounterMachine() {
	s.generate(i18n.T("Compile a two-counter machine"), question{
		label: i18n.T("One instruction on each line; the first is the start. dec goes to its first label if the counter is positive, and to its second if it is 0."),
		text:  "add: dec c2 move done\nmove: inc c1 add\ndone: halt", lines: 8,
	}, func(source string) (gridfile.File, error) { return construct.Minsky(strings.NewReader(source)) })
}

func (s *studio) askForNesting() {
	s.generate(i18n.T("Nest loops"), question{label: i18n.T("Depth of the address stack, from 0 to 10,000"), text: "8"}, func(answer string) (gridfile.File, error) {
		depth, err := parseCount(answer)
		if err != nil {
			return gridfile.File{}, err
		}
		return construct.Nest(int(depth))
	})
}

// confirm asks a question that has buttons for answers.
func (s *studio) confirm(title, text string, answers func(d *ui.Dialog) []ui.Action) {
	d := s.dialog()
	d.Show(title, 440, 0, ui.NewText(text), answers(d)...)
}
