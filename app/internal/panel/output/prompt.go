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

// A prompt is the field in which a line of input is typed.
type prompt struct {
	panel     *Panel
	view      *fyne.Container
	field     *ui.Field
	end       *ui.Button // ends the input
	complaint *ui.Text

	pasted     []string // lines that have been pasted, to answer the next requests one by one
	answeredAt int64    // the step of the latest answer; snapshots of that step may still arrive
}

func newPrompt(panel *Panel) *prompt {
	p := &prompt{panel: panel, field: ui.NewField("", nil), complaint: ui.Complaint()}
	p.field.OnSubmitted = p.submit
	p.field.OnPaste = p.paste
	p.end = ui.NewButton(i18n.T("No More"), nil, panel.OnEndInput)
	row := ui.Frame(nil, nil, nil, p.end, p.field)
	p.view = ui.Padded(3, 4, ui.Column(2, p.complaint, row))
	p.view.Hide()
	return p
}

// show updates the prompt, given the snapshot that it showed before.
func (p *prompt) show(was *playback.Snapshot) {
	run := p.panel.run
	if run.ID != was.ID || run.Steps < was.Steps {
		p.pasted = nil
	}
	if run.Starved && run.Steps > p.answeredAt {
		defer p.answerWithPasted()
	}

	// The field stays while a program that has just been answered runs on, so that it keeps the keyboard.
	asking := run.Asking != instr.NoAction && run.Motion == playback.Still
	runningOn := p.view.Visible() && run.Motion == playback.Forward && !run.Uses.Keys
	shown := asking || runningOn
	if shown != p.view.Visible() {
		ui.Reveal(p.view, shown)
		p.panel.View.Refresh()
	}

	sameRequest := run.Asking == was.Asking && was.Motion == playback.Still
	if !asking || sameRequest {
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

// submit answers the program with a line, unless it wants a number and the line is not one.
func (p *prompt) submit(line string) {
	run := p.panel.run
	if run.Asking == instr.NoAction {
		return
	}

	_, isNumber := vm.ParseNumber(line)
	if run.Asking == instr.Number && !isNumber {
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

// paste queues pasted text that has several lines, which the field would join into one.
func (p *prompt) paste(text string) (used bool) {
	lines := lineEnding.Split(text, -1)
	if len(lines) == 1 {
		return false
	}
	if last := len(lines) - 1; lines[last] == "" {
		lines = lines[:last]
	}

	// What is already typed starts the first line, unless it is all selected and so is being replaced.
	if p.field.SelectedText() != p.field.Text {
		lines[0] = p.field.Text + lines[0]
	}
	p.field.Put("")
	p.pasted = append(p.pasted, lines...)
	p.answerWithPasted()
	return true
}

// answerWithPasted submits the next pasted line, if the program is waiting for one.
func (p *prompt) answerWithPasted() {
	if len(p.pasted) > 0 && p.panel.run.Asking != instr.NoAction {
		line := p.pasted[0]
		p.pasted = p.pasted[1:]
		p.submit(line)
	}
}
