package output

import (
	"regexp"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// prompt is where a line of input is typed.
type prompt struct {
	panel     *Panel
	view      *fyne.Container
	field     *ui.Field
	end       *ui.Button
	complaint *ui.Text

	pasted     []string // lines that wait for a prompt each
	answeredAt int64    // the step of the latest answer, whose snapshots may still arrive
}

func newPrompt(panel *Panel) *prompt {
	p := &prompt{panel: panel, field: ui.NewField("", nil), complaint: ui.Complaint()}
	p.field.OnSubmitted = p.submit
	p.field.OnPaste = p.paste
	p.end = ui.NewButton(i18n.T("No More"), nil, panel.OnEndInput)
	p.view = ui.Padded(3, 4, ui.Column(2, p.complaint, ui.Frame(nil, nil, nil, p.end, p.field)))
	p.view.Hide()
	return p
}

// show keeps the field while a program that has just been answered runs on, so that it keeps the keyboard.
func (p *prompt) show(was *playback.Snapshot) {
	run := p.panel.run
	if run.ID != was.ID || run.Steps < was.Steps {
		p.pasted = nil
	}
	if run.Starved && run.Steps > p.answeredAt {
		defer p.answerWithPasted()
	}
	asking := run.Asking != instr.NoAction && run.Motion == playback.Still
	if shown := asking || p.view.Visible() && run.Motion == playback.Forward && !run.Uses.Keys; shown != p.view.Visible() {
		ui.Reveal(p.view, shown)
		p.panel.View.Refresh()
	}
	if !asking || run.Asking == was.Asking && was.Motion == playback.Still {
		return
	}
	hint := i18n.T("Type a line and press Enter")
	if run.Asking == instr.Number {
		hint = i18n.T("Type a number and press Enter")
	}
	p.field.SetPlaceHolder(hint)
	ui.Reveal(p.end, run.Asking == instr.More)
	p.view.Refresh()
}

func (p *prompt) submit(line string) {
	run := p.panel.run
	if run.Asking == instr.NoAction {
		return
	}
	if _, isNumber := vm.ParseNumber(line); run.Asking == instr.Number && !isNumber {
		p.complaint.Set(i18n.T("That is not a number. Try 42 or 2.5."))
		p.field.Put(line)
	} else {
		p.complaint.Set("")
		p.field.Put("")
		p.panel.OnAnswer(line)
	}
	p.answeredAt = run.Steps
	p.panel.View.Refresh()
}

var lineEnding = regexp.MustCompile(`\r\n?|\n`)

// paste takes text that has several lines, which the field would join into one.
func (p *prompt) paste(text string) (used bool) {
	lines := lineEnding.Split(text, -1)
	if len(lines) == 1 {
		return false
	}
	if last := len(lines) - 1; lines[last] == "" {
		lines = lines[:last]
	}
	if p.field.SelectedText() != p.field.Text {
		lines[0] = p.field.Text + lines[0]
	}
	p.field.Put("")
	p.pasted = append(p.pasted, lines...)
	p.answerWithPasted()
	return true
}

func (p *prompt) answerWithPasted() {
	if len(p.pasted) > 0 && p.panel.run.Asking != instr.NoAction {
		line := p.pasted[0]
		p.pasted = p.pasted[1:]
		p.submit(line)
	}
}
