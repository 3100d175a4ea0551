//go:build window

// Package windowtest drives the real window under Xvfb with xdotool, and finds
// controls and cells by name.
package windowtest

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const patience, glance = 30 * time.Second, 50 * time.Millisecond

type desktop struct {
	t   *testing.T
	dir string
	env []string

	// Of the app started last:
	process *exec.Cmd
	window  string
	asks    io.Writer
	answers *bufio.Reader
}

func newDesktop(t *testing.T, serverFlags ...string) *desktop {
	server := exec.Command("Xvfb", append(strings.Fields("-displayfd 1 -screen 0 1024x640x24 -nolisten tcp -noreset"), serverFlags...)...)
	announcement, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() {
		stop(t, server, os.Interrupt)
	})
	number := readLine(t, server, bufio.NewReader(announcement))
	dir := t.TempDir()
	return &desktop{t: t, dir: dir, env: []string{
		"DISPLAY=:" + number, "HOME=" + dir, "LANG=en_US.UTF-8", "FYNE_SCALE=1", "PATH=" + os.Getenv("PATH"), asApp + "=1",
		"DBUS_SESSION_BUS_ADDRESS=unix:path=" + filepath.Join(dir, "no-bus"), // so that the developer's own portal is never asked
	}}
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

// enter types each word and presses Enter.
func (d *desktop) enter(words ...string) {
	for _, word := range words {
		d.do("type "+word, "key Return")
	}
}

func (d *desktop) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Dir = d.env, d.dir
	return cmd
}

// start opens a file in an app that can be asked where things are.
func (d *desktop) start(name string) {
	self, err := os.Executable()
	require.NoError(d.t, err)
	d.launch(self, name)
}

// built returns the program that make has built, or a package has installed.
func (d *desktop) built() string {
	require.NotEmpty(d.t, os.Getenv("GRIDSTUDIO"), "GRIDSTUDIO must name the program")
	return os.Getenv("GRIDSTUDIO")
}

func (d *desktop) launch(program, name string) {
	cmd := d.command(program, name)
	asks, err := cmd.StdinPipe()
	require.NoError(d.t, err)
	answers, err := cmd.StdoutPipe()
	require.NoError(d.t, err)
	cmd.Stderr = os.Stderr
	require.NoError(d.t, cmd.Start())
	d.t.Cleanup(func() { stop(d.t, cmd, os.Kill) })
	d.process, d.asks, d.answers = cmd, asks, bufio.NewReader(answers)
	d.window = strings.Fields(d.run("xdotool", "search", "--sync", "--onlyvisible", "--name", name))[0]
	d.do("windowmove "+d.window+" 0 0", "windowraise "+d.window, "windowfocus --sync "+d.window, "sleep 1")
}

// killLater ends a process that keeps a test waiting. The function returned calls that off, and reports if it was in time.
func killLater(cmd *exec.Cmd) (callOff func() bool) {
	return time.AfterFunc(patience, func() { _ = cmd.Process.Kill() }).Stop
}

// stop sends a signal, and fails the test unless that ends the process.
func stop(t *testing.T, cmd *exec.Cmd, signal os.Signal) {
	callOff := killLater(cmd)
	_ = cmd.Process.Signal(signal) // it may be dead already
	_ = cmd.Wait()
	assert.True(t, callOff(), "%s outlived the signal %q", cmd.Path, signal)
}

func readLine(t *testing.T, from *exec.Cmd, output *bufio.Reader) string {
	callOff := killLater(from)
	line, err := output.ReadString('\n')
	require.True(t, callOff(), "%s did not answer", from.Path)
	require.NoError(t, err)
	return strings.TrimSpace(line)
}

func (d *desktop) ask(name string) string {
	_, err := fmt.Fprintln(d.asks, name)
	require.NoError(d.t, err)
	return readLine(d.t, d.process, d.answers)
}

func (d *desktop) await(question string, wanted func(answer string) bool) string {
	d.t.Helper()
	for giveUp := time.Now().Add(patience); ; time.Sleep(glance) {
		if answer := d.ask(question); wanted(answer) {
			return answer
		}
		require.False(d.t, time.Now().After(giveUp), "waited in vain, asking for %q; in sight: %s", question, d.ask(everything))
	}
}

func (d *desktop) sees(text string) {
	d.t.Helper()
	d.await(everything, func(all string) bool { return strings.Contains(all, text) })
}

func (d *desktop) pointAt(name string) {
	d.t.Helper()
	d.do("mousemove " + d.await(name, func(place string) bool { return place != "" }))
}

func (d *desktop) click(name string) {
	d.t.Helper()
	d.pointAt(name)
	d.do("click 1")
}

func (d *desktop) drag(from, to string) {
	d.t.Helper()
	d.pointAt(from)
	d.do("mousedown 1", "mousemove_relative 5 5")
	d.pointAt(to)
	d.do("mouseup 1")
}

func (d *desktop) write(name, content string) {
	require.NoError(d.t, os.WriteFile(filepath.Join(d.dir, name), []byte(content), 0o600))
}

func (d *desktop) read(pattern string) (all string) {
	paths, _ := filepath.Glob(filepath.Join(d.dir, pattern))
	for _, path := range paths {
		data, _ := os.ReadFile(path) // it may have just gone
		all += string(data)
	}
	return all
}

func (d *desktop) awaitFile(pattern, want string) {
	d.t.Helper()
	assert.EventuallyWithT(d.t, func(t *assert.CollectT) { assert.Contains(t, d.read(pattern), want) }, patience, glance)
}
