package machineview

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/message/messagetest"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/canvas/animation"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// finished shows the end of a program's run.
func finished(t *testing.T, program string) (uitest.Screen, *View) {
	var v *View
	s := uitest.Show(t, func() fyne.CanvasObject {
		v = New(ui.NewLayer(), Callbacks{OnWants: func() {}, OnTab: func() {}})
		return ui.Frame(nil, ui.Column(0, v.Ring, v.Timeline), nil, nil, v.Side)
	})
	f, err := gridfile.Read(strings.NewReader(program))
	require.NoError(t, err)
	queue := messagetest.New(t)
	run := runner.New(runner.Config{
		Later:    queue.Later,
		Source:   func() (gridfile.File, bool) { return f, true },
		OnChange: func(*playback.Snapshot) {},
	})
	defer run.Close()
	run.SetView(v.Wants())
	run.Play(playback.Rushing)
	queue.Await("the end", run.Ended)
	var animator animation.Animator
	animator.Show(run.Snapshot())
	v.Show(run.Snapshot())
	v.Animate(animator.Frame().State)
	return s, v
}

func TestTheCardSaysHowTheRunEnded(t *testing.T) {
	for program, want := range map[string]string{
		"T1 P6 P7 A* H":      "Result\n42",
		"list: 1 \"a\"\nH":   "Result: the final list\n1 \"a\"",
		"T1 P1 P0 A/ H":      "Stopped by a fault\nA/ at (3,0)",
		"T1 P2 P999 Apow H ": "Result · 301 digits",
	} {
		s, _ := finished(t, program)
		assert.Contains(t, s.Reads(), want)
		assert.Equal(t, strings.HasPrefix(want, "Result"), uitest.Find(s.Canvas, "Copy the whole result") != nil, program)
	}
}

func TestTheViewAsksOnlyForWhatFits(t *testing.T) {
	_, v := finished(t, "stack: "+strings.Repeat("1 ", 500)+"\nH")
	assert.Equal(t, 500, v.snapshot.State.StackLen)
	assert.Less(t, v.Wants().Window.Rows, 40)
	assert.False(t, v.Wants().Heat)
	v.SetHeat(true)
	assert.True(t, v.Wants().Heat)
}

func TestANameCanBeChosenForThePlot(t *testing.T) {
	s, v := finished(t, "list: 7\n"+`T1 Iter"dx" P3 Ster"dx" H`)
	assert.Equal(t, "Result: the final list\n7", s.Reads())

	v.stats.show(&playback.Snapshot{Labels: []string{"dx"}})
	assert.Empty(t, v.Wants().Label)
	v.stats.names.SetSelected("dx")
	v.stats.show(&playback.Snapshot{}) // as when the run starts again
	assert.Equal(t, "dx", v.Wants().Label)
}
