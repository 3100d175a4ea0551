package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

type blinker struct {
	Field
	blinking bool
}

func (b *blinker) FocusGained() { b.blinking = true }
func (b *blinker) FocusLost()   { b.blinking = false }

func TestAClosedDialogLeavesNoCursorBlinking(t *testing.T) {
	test.NewTempApp(t)
	style.Apply(style.Light, 1)
	w := test.NewTempWindow(t, Column(0))
	w.Resize(fyne.NewSize(600, 400))
	d, field := NewDialog(w.Canvas()), &blinker{}
	field.ExtendBaseWidget(field)
	d.Show("title", 300, 0, field)
	w.Canvas().Focus(field)
	assert.True(t, field.blinking)
	d.Close()
	assert.False(t, field.blinking)
}
