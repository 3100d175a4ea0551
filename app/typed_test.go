package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const outlineField = "prim = prim + 1" // its placeholder

func (u *user) editAsText() *ui.Field {
	u.await("the outline", func() bool { return u.checker.Outline() != nil })
	u.choose("Outline")
	u.Key(fyne.KeyReturn)
	return u.Control(outlineField).(*ui.Field)
}

func (u *user) putTile(cell vm.Pos, mnemonic string) {
	u.doc.Change(func(f *gridfile.File) { f.Program.Grid = f.Program.Grid.With(cell, vm.MustParse(mnemonic)) })
}

func pasting(text string) *fyne.ShortcutPaste {
	clipboard := fyne.CurrentApp().Clipboard()
	clipboard.SetContent(text)
	return &fyne.ShortcutPaste{Clipboard: clipboard}
}

func TestEditsOfTheGridAndOfTheTextAreBothSaved(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P1 Oprint P2 Oprint H")
	field := u.editAsText()
	u.Fill(outlineField, "print 1\nprint 22\nhalt")
	u.putTile(vm.Pos{X: 1}, "P11")
	assert.Equal(t, "print 11\nprint 22\nhalt", field.Text)
	u.choose("Save")
	assert.Contains(t, u.read("a.grid"), "T1 P11 Oprint P22 Oprint H")
}

func TestALineChangedInBothPlacesKeepsTheTypedOneAsAComment(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P1 Oprint H")
	u.editAsText()
	u.Fill(outlineField, "print 5\nhalt")
	u.putTile(vm.Pos{X: 1}, "P7")
	u.sees("What you typed is kept below it")
	u.choose("Save")
	assert.Equal(t, "print 7\n# print 5\nhalt", strings.TrimSpace(u.outlineText()))
}

func TestRestoreReopensTheEditorOnTextWithAnError(t *testing.T) {
	const typed = "# mine\nprint 1 +\nhalt"
	u := newUser(t)
	u.openText("T1 P1 Oprint H")
	u.editAsText()
	u.Fill(outlineField, typed)

	after := newUser(t)
	folder := filepath.Join(after.app.store.Dir, "recovery")
	require.NoError(t, os.MkdirAll(folder, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "crashed.grid"), []byte(u.recoveryCopy()), 0o600))
	after.offerRecovery(after.app.store.Orphans())
	after.Press("Restore")
	assert.Equal(t, typed, after.Control(outlineField).(*ui.Field).Text)
	after.sees("line 2, column 10: expected a value")
	assert.Empty(t, after.doc.File().Comments)
}

func TestCtrlHomeAndEndGoToTheEndsOfTheText(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P1 Oprint P2 Oprint H")
	field := u.editAsText()
	field.TypedShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyEnd, Modifier: fyne.KeyModifierControl})
	u.types(" # end")
	field.TypedShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyHome, Modifier: fyne.KeyModifierControl})
	u.types("# ")
	assert.Equal(t, "# print 1\nprint 2\nhalt # end", field.Text)
}

func TestSeveralTilesTypedTogetherAreAllPlacedOrNone(t *testing.T) {
	u := newUser(t)
	u.openText("H")
	u.choose("Insert Here")
	u.enter(`0 115 to Lter text "a b" print`)
	const want = "to 0, 115\ntext ter\nprint \"a b\"\nhalt"
	assert.Equal(t, want, strings.TrimSpace(u.outlineText()))
	for _, refused := range []string{"1 2 nonsense", "1 T1 2", "H 1"} {
		u.enter(refused)
		u.Key(fyne.KeyEscape)
		assert.Equal(t, want, strings.TrimSpace(u.outlineText()), refused)
	}
}

func TestTheTypingBoxHasACaretAndASelection(t *testing.T) {
	u := newUser(t)
	u.types("P13")
	u.Key(fyne.KeyLeft)
	u.enter("2")
	u.types("nonsense")
	u.choose("Select All")
	assert.Zero(t, u.doc.Selection().Len())
	u.enter("H")
	assert.Equal(t, "push 123\nhalt", strings.TrimSpace(u.outlineText()))
}

func (u *user) printed(text string) func() bool {
	return func() bool {
		run := u.run.Snapshot()
		return run != nil && run.Transcript.Printed() == text
	}
}

func TestPastedLinesAnswerAPromptEach(t *testing.T) {
	u := newUser(t)
	u.openText("H\nW Onumber P2 A* Oprint P1 E\nP1")
	u.choose("Run or Pause")
	u.await("the prompt", func() bool { return u.run.Snapshot() != nil && u.run.Snapshot().Starved })
	field := u.Control("Type a number and press Enter").(*ui.Field)
	field.TypedShortcut(pasting("1\r\n−2\nthree\n4\n"))
	u.sees("That is not a number")
	assert.Equal(t, "three", field.Text)
	field.SetText("3")
	u.Key(fyne.KeyReturn)
	u.await("four answers", u.printed("2\n-4\n6\n8\n"))
}

func TestAHeldKeyDoesNotPileUpAndCapsLockChangesNothing(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P1 Owait Okey Owrite Okey Owrite Okey Owrite Okey Owrite H")
	u.choose("Run or Pause")
	u.await("the wait", func() bool { return u.run.Snapshot() != nil && u.run.Snapshot().Steps >= 3 })
	keyboard := u.Canvas.Focused().(desktop.Keyable)
	hold := func(key fyne.KeyName, repeats int, typeIt func()) {
		keyboard.KeyDown(&fyne.KeyEvent{Name: key})
		for range 1 + repeats {
			typeIt()
		}
		keyboard.KeyUp(&fyne.KeyEvent{Name: key})
	}
	hold(fyne.KeyRight, 90, func() { u.Key(fyne.KeyRight) })
	hold(fyne.KeyA, 5, func() { u.types("A") })
	hold(fyne.KeyA, 0, func() { u.types("a") })
	hold(fyne.KeyLeft, 0, func() { u.Key(fyne.KeyLeft) })
	u.await("the keys", u.printed("rightaaleft"))
}

func TestTheExportFormOffersEveryValueOfTheList(t *testing.T) {
	u := newUser(t)
	u.openText("list: 1 2 3 4 5 6 7\nH")
	u.choose("Export as App…")
	assert.Contains(t, u.Reads(), "List: value 7, now 7")
	assert.Contains(t, u.Reads(), "Give a label")
}

func TestTheExportFormAsksForNoLabelsIfThereAreNoValues(t *testing.T) {
	u := newUser(t)
	u.openText("H")
	u.choose("Export as App…")
	assert.NotContains(t, u.Reads(), "Give a label")
}
