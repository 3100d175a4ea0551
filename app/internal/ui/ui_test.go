package ui_test

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func words(text string) message.Text { return phrase.New("%s", text) }

func TestADestructiveAnswerIsNeverTheDefaultAndWaitsOutABurstOfClicks(t *testing.T) {
	s := uitest.Show(t, func() fyne.CanvasObject { return ui.Column(0) })
	destroyed := false
	ask := func() {
		ui.NewDialog(s.Canvas).Ask(message.Question{
			Title: words("Sure?"), Text: words(""), Answers: []message.Action{{Label: words("Destroy"), Do: func() { destroyed = true }, Destructive: true}},
		})
	}
	ask()
	s.Pause()
	s.Key(fyne.KeyReturn)
	assert.Nil(t, s.Canvas.Overlays().Top())
	ask()
	s.Click("Destroy")
	s.Click("Destroy")
	assert.False(t, destroyed)
	s.Press("Destroy")
	assert.True(t, destroyed)
}

func TestANoticeReplacesTheOneOnItsTopic(t *testing.T) {
	notices := ui.NewNotices()
	s := uitest.Show(t, func() fyne.CanvasObject { return notices.View })
	notices.Post(message.Notice{Topic: "a", Text: words("one")})
	notices.Post(message.Notice{Topic: "b", Text: words("two")})
	notices.Post(message.Notice{Topic: "a", Text: words("three"), Actions: []message.Action{{Label: words("Fine"), Do: func() {}}}})
	assert.Equal(t, "two\nthree", s.Reads())
	s.Press("Fine")
	assert.Equal(t, "two", s.Reads())
}

func TestALongTipStaysInsideTheWindow(t *testing.T) {
	layer := ui.NewLayer()
	s := uitest.Show(t, func() fyne.CanvasObject { return ui.Window(ui.Column(0), layer) })
	for _, at := range []fyne.Position{{}, {X: 790, Y: 300}, {X: 400, Y: 590}} {
		layer.Clear()
		layer.ShowTip(at, []*ui.Text{ui.Heading("title"), ui.NewText(strings.Repeat("a very long note ", 400))})
		tip := layer.Objects[0]
		corner := tip.Position().Add(tip.Size())
		assert.True(t, tip.Position().X >= 0 && tip.Position().Y >= 0 && corner.X <= layer.Size().Width && corner.Y <= layer.Size().Height, "%v to %v", tip.Position(), corner)
		assert.Contains(t, s.Reads(), "title")
	}
}
