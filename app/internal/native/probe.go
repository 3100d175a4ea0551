// Package native reaches under Fyne, to GLFW and to the system, for what Fyne
// gets wrong or lacks: a failed start, some keys, and the system's own dialogs.
package native

import (
	"io"
	"log"
	"runtime"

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
