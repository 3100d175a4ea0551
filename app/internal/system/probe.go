// Package system reaches under Fyne, to GLFW and to the system, for what Fyne
// gets wrong or lacks: a failed start, some keys, and the system's own dialogs.
package system

import (
	"io"
	"log"
	"os"
	"runtime"
	"strconv"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Probe says why no window can be opened, where Fyne would panic or hang. Call it on the main goroutine.
func Probe() error {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard) // GLFW logs what the errors below explain
	if !works(connect) {
		if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
			return phrase.New("Grid Studio found no screen to open a window on: start it from a desktop session, or use \"grid run FILE\" in a terminal.")
		}
		return phrase.New("Grid Studio found no display to open a window on: start it from a desktop with X11 or XWayland (over SSH, use ssh -X), or use \"grid run FILE\" in a terminal.")
	}
	if !works(openUnseen) {
		if runtime.GOOS == "windows" {
			return phrase.New("Grid Studio needs OpenGL 2.1, which this computer does not offer: install its graphics driver, or put Mesa's opengl32.dll beside the program.")
		}
		return phrase.New("Grid Studio needs OpenGL 2.1, which this display does not offer: install the graphics driver, or Mesa's software one (libgl1-mesa-dri on Debian).")
	}
	return nil
}

// works treats a panic as a failure, since that is how GLFW's binding reports some.
func works(try func() error) (ok bool) {
	defer func() { ok = recover() == nil && ok }()
	return try() == nil
}

func connect() error {
	err := glfw.Init()
	glfw.GetMonitors() // Init hides a failure to connect; this panics after one
	return err
}

func openUnseen() error {
	defer glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	w, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err == nil {
		w.GetAttrib(glfw.ContextVersionMajor) // likewise
		w.Destroy()
	}
	return err
}

// ScreenSize returns the room for windows on the main screen, in Fyne's units, or zero. Call it after [Probe].
func ScreenSize() fyne.Size {
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return fyne.Size{}
	}
	_, _, width, height := monitor.GetWorkarea()
	scale, _ := monitor.GetContentScale()
	if runtime.GOOS == "darwin" { // its sizes are in points already
		scale = 1
	}
	if chosen, err := strconv.ParseFloat(os.Getenv("FYNE_SCALE"), 32); err == nil && chosen > 0 {
		scale *= float32(chosen)
	}
	return fyne.NewSize(float32(width)/max(scale, 1), float32(height)/max(scale, 1))
}

// SetWindowClass names the windows to come, so that a desktop matches them to their entry. GLFW reads it from here.
func SetWindowClass(name string) {
	_ = os.Setenv("RESOURCE_NAME", name) // without it the title serves
}
