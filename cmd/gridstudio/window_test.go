//go:build window

// These tests drive the real program under Xvfb with xdotool. The variable
// GRIDSTUDIO names the binary; make test sets it.
package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Places in the window at its default size, 1024×640, showing an empty program.
var (
	palette = map[string][2]int{
		"W": {63, 147}, "E": {177, 147}, "H": {25, 185}, "P1": {63, 242}, "A-": {63, 356}, "A*": {101, 356},
		"L": {25, 477}, "S": {63, 477}, "prim": {131, 442}, "sec": {173, 442},
	}
	listField, secField, restoreButton = [2]int{850, 128}, [2]int{890, 183}, [2]int{622, 90}
)

func cell(x, y int) [2]int { return [2]int{316 + 40*x, 406 - 40*y} }

type desktop struct {
	t   *testing.T
	dir string
	env []string
}

func newDesktop(t *testing.T) *desktop {
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1024x640x24", "-nolisten", "tcp", "-noreset")
	announcement, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() {
		assert.NoError(t, server.Process.Signal(os.Interrupt))
		assert.NoError(t, server.Wait())
	})
	number, err := bufio.NewReader(announcement).ReadString('\n')
	require.NoError(t, err)
	dir := t.TempDir()
	return &desktop{t, dir, []string{"DISPLAY=:" + strings.TrimSpace(number), "HOME=" + dir, "LANG=C.UTF-8", "FYNE_SCALE=1", "PATH=" + os.Getenv("PATH")}}
}

func (d *desktop) run(name string, args ...string) string {
	cmd := exec.Command("timeout", append([]string{"60", name}, args...)...)
	cmd.Env = d.env
	output, err := cmd.Output()
	require.NoError(d.t, err, "%s %v", name, args)
	return strings.TrimSpace(string(output))
}

// do pauses before each action, as a hand would, so that a frame is laid out between them.
func (d *desktop) do(actions ...string) {
	for _, action := range actions {
		d.run("xdotool", strings.Fields("sleep 0.08 "+action)...)
	}
}

func (d *desktop) awaitWindow(title string) string {
	return strings.Fields(d.run("xdotool", "search", "--sync", "--onlyvisible", "--name", title))[0]
}

// start opens a file in a new window, and returns a function that kills it as a crash would.
func (d *desktop) start(name string) (kill func()) {
	cmd := exec.Command(os.Getenv("GRIDSTUDIO"), name)
	cmd.Env, cmd.Dir, cmd.Stderr = d.env, d.dir, os.Stderr
	require.NoError(d.t, cmd.Start(), "GRIDSTUDIO must name the program")
	kill = func() {
		_ = cmd.Process.Kill() // it may be dead already
		_ = cmd.Wait()
	}
	d.t.Cleanup(kill)
	window := d.awaitWindow(name)
	d.do("windowmove "+window+" 0 0", "windowraise "+window, "windowfocus --sync "+window, "sleep 1")
	return kill
}

func moveTo(p [2]int) string { return fmt.Sprint("mousemove ", p[0], " ", p[1]) }

func (d *desktop) click(p [2]int) { d.do(moveTo(p), "click 1") }

func (d *desktop) drag(tile string, to [2]int) {
	from := palette[tile]
	d.do(moveTo(from), "mousedown 1", moveTo([2]int{from[0] + 5, from[1] + 5}), moveTo(to), "mouseup 1")
}

func (d *desktop) awaitFile(pattern, want string) {
	assert.EventuallyWithT(d.t, func(t *assert.CollectT) {
		paths, _ := filepath.Glob(filepath.Join(d.dir, pattern))
		var all string
		for _, path := range paths {
			data, _ := os.ReadFile(path)
			all += string(data)
		}
		assert.Contains(t, all, want)
	}, 30*time.Second, 50*time.Millisecond)
}

func TestDraggingTheFactorialTogether(t *testing.T) {
	d := newDesktop(t)
	d.start("factorial.grid")
	place := func(mnemonic string, at [2]int) {
		if _, direct := palette[mnemonic]; !direct {
			d.click(palette[mnemonic[1:]])
			mnemonic = mnemonic[:1]
		}
		d.drag(mnemonic, at)
	}
	for y, mnemonic := range []string{"Lsec", "W", "Lprim", "H"} {
		place(mnemonic, cell(0, y))
	}
	for i, mnemonic := range strings.Fields("Lprim Lsec A* Sprim Lsec P1 A- Ssec Lsec E") {
		place(mnemonic, cell(i+1, 1))
	}
	d.drag("H", listField) // outside the grid, so nothing is placed
	d.click(listField)
	d.do("key 1 space 5")
	d.click(secField)
	d.do("key ctrl+a 1", "key ctrl+s")
	d.awaitFile("factorial.grid", "grid 1\nlist: 1 5\nsec: 1\n\nat 0 0\nH\nLprim\nW     Lprim Lsec A* Sprim Lsec P1 A- Ssec Lsec E\nLsec\n")
}

func TestTypingAProgramOnAnyLayout(t *testing.T) {
	for _, layout := range []string{"us", "fr", "de"} {
		t.Run(layout, func(t *testing.T) {
			d := newDesktop(t)
			d.do("key shift") // Xvfb drops a layout that is set before the first key
			d.run("setxkbmap", layout)
			d.start("sum.grid")
			d.do("type P1", "key Return", "type P1", "key Return", "type A+", "key Return", "type W", "key Return")
			d.do("key ctrl+z", "type H", "key Return", "key ctrl+s")
			d.awaitFile("sum.grid", "grid 1\n\nat 0 0\nH\nA+\nP1\nP1\n")
		})
	}
}

func TestWorkComesBackAfterAKillWithAnotherWindowOpen(t *testing.T) {
	const copies = ".config/gridstudio/recovery/*.grid"
	d := newDesktop(t)
	d.start("alive.grid")
	d.do("type P111", "key Return")
	d.awaitFile(copies, "P111")
	kill := d.start("killed.grid")
	d.do("type P222", "key Return")
	d.awaitFile(copies, "P222")
	kill()
	assert.NoFileExists(t, filepath.Join(d.dir, "killed.grid"))

	d.start("next.grid")
	d.click(restoreButton)
	d.do("key ctrl+s")
	d.awaitFile("killed.grid", "P222")
	d.awaitFile(copies, "P111")
}
