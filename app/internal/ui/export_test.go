package ui

import "fyne.io/fyne/v2"

// ShowTip shows a tip without the wait.
func (l *Layer) ShowTip(at fyne.Position, lines []*Text) { l.showTip(at, lines) }
