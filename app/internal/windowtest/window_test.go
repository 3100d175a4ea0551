//go:build window

package windowtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
)

const copies = ".config/gridstudio/recovery/*.grid"

func TestDraggingTheFactorialTogether(t *testing.T) {
	d := newDesktop(t)
	d.start("factorial.grid")
	place := func(mnemonic string, x, y int) {
		if strings.ContainsAny(mnemonic[:1], "LS") {
			d.click(mnemonic[1:])
		}
		d.drag(mnemonic, fmt.Sprint(x, y))
	}
	for y, mnemonic := range []string{"Lsec", "W", "Lprim", "H"} {
		place(mnemonic, 0, y)
	}
	for i, mnemonic := range strings.Fields("Lprim Lsec A* Sprim Lsec P1 A- Ssec Lsec E") {
		place(mnemonic, i+1, 1)
	}
	d.drag("H", "Save") // outside the grid, so nothing is placed
	d.click("List")
	d.do("key 1 space 5")
	d.do("key Tab Tab Down Right", "key ctrl+s")
	d.awaitFile("factorial.grid", "grid 1\nlist: 1 5\nsec: 1\n\nat 0 0\nH\nLprim\nW     Lprim Lsec A* Sprim Lsec P1 A- Ssec Lsec E\nLsec\n")
	d.click("Run to the End")
	d.sees("Result | 120")
}

func TestTheBuiltProgramTakesTypingOnAnyLayout(t *testing.T) {
	for _, layout := range []string{"us", "fr", "de"} {
		t.Run(layout, func(t *testing.T) {
			d := newDesktop(t)
			d.useLayout(layout)
			d.launch(d.built(), "sum.grid")
			d.enter("P1", "P1", "A+", "W")
			d.do("key ctrl+z", "type H", "key ctrl+s")
			d.awaitFile("sum.grid", "grid 1\n\nat 0 0\nH\nA+\nP1\nP1\n")
		})
	}
}

func (d *desktop) useLayout(layout string) {
	d.do("key shift") // Xvfb drops a layout that is set before the first key
	d.run("setxkbmap", layout)
}

func TestTheKeypadAndTheSpanishPlus(t *testing.T) {
	d := newDesktop(t)
	d.useLayout("es")
	d.start("keys.grid")
	for _, plus := range []string{"key ctrl+plus", "key ctrl+KP_Add"} {
		before := d.ask("3 3")
		d.do(plus)
		d.await("3 3", func(place string) bool { return place != before })
	}
	d.do("key KP_Right KP_Right KP_Up", "type P", "key Num_Lock 80", "key Return ctrl+s") // 80 is the keypad's 8
	d.awaitFile("keys.grid", "at 2 1\nP8\n")
}

func TestLeavingWithAltHeldOpensNoMenuAndKeepsTheTyping(t *testing.T) {
	d := newDesktop(t)
	d.start("other.grid")
	other := d.window
	d.start("back.grid")
	d.do("type P4", "keydown alt", "windowfocus --sync "+other, "windowfocus --sync "+d.window, "keyup alt", "type 2", "key Return ctrl+s")
	d.awaitFile("back.grid", "P42")
}

func TestNeitherADoubleClickNorAHeldEnterReplacesAFile(t *testing.T) {
	d := newDesktop(t)
	d.write("mine.grid", "H")
	d.start("mine.grid")
	d.do("key ctrl+shift+s")
	d.pointAt("Name, or a whole path")
	d.do("keydown Return", "sleep 1.5", "keyup Return")
	d.sees("already exists")
	d.do("key Escape")
	d.pointAt("Save")
	d.do("click --repeat 2 --delay 120 1")
	d.sees("already exists")
	assert.Equal(t, "H", d.read("mine.grid"))
	d.do("sleep 1")
	d.click("Replace")
	d.awaitFile("mine.grid", "grid 1")
}

func TestWorkComesBackAfterAKillWithAnotherWindowOpen(t *testing.T) {
	d := newDesktop(t)
	d.start("alive.grid")
	d.enter("P111")
	d.awaitFile(copies, "P111")
	d.start("killed.grid")
	d.enter("P222")
	d.awaitFile(copies, "P222")
	stop(t, d.process, os.Kill)
	assert.NoFileExists(t, filepath.Join(d.dir, "killed.grid"))

	d.start("next.grid")
	d.click("Restore")
	d.do("key ctrl+s")
	d.awaitFile("killed.grid", "P222")
	d.awaitFile(copies, "P111")
}

func TestAHangUpKeepsTheNoteBeingTyped(t *testing.T) {
	d := newDesktop(t)
	d.start("note.grid")
	d.do("key F2")
	d.sees("Note on")
	d.do("type unfinished")
	d.await(typed, func(text string) bool { return text == "unfinished" }) // Fyne reads keys once a frame, so a signal can overtake them
	stop(t, d.process, syscall.SIGHUP)
	assert.Contains(t, d.read(copies), "note: 0 0 unfinished")
}

func TestAFailedStartSaysWhyInOneSentence(t *testing.T) {
	d := newDesktop(t, "-extension", "GLX")
	for want, change := range map[string]string{"needs OpenGL": "UNCHANGED=1", "found no display": "DISPLAY="} {
		cmd := d.command("timeout", "60", d.built())
		cmd.Env = append(cmd.Env, change)
		output, err := cmd.CombinedOutput()
		assert.EqualError(t, err, "exit status 69")
		assert.Regexp(t, `^Grid Studio `+want+`[^\n]*\.\n$`, string(output))
	}
}

func TestDraggingOntoArrowsInserts(t *testing.T) {
	d := newDesktop(t)
	d.write("sum.grid", "T1 P1 A+ X H")
	d.start("sum.grid")
	d.drag("P0", "2 0 left")
	d.drag("4 0", "0 0 down")
	d.do("key ctrl+s")
	d.awaitFile("sum.grid", "T1 X P1 P0 A+ H\n") // a turn is only layout, so X still runs first
	d.click("3 0")
	d.do("key shift+BackSpace", "type Lprim", "key shift+Return ctrl+s")
	d.awaitFile("sum.grid", "T1 X P1 Lprim A+ H\n")
}
