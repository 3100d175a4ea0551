// Package system calls GLFW and the operating system directly, for what Fyne gets wrong
// or lacks: explaining why no window can open, the keypad and held keys, finding fonts
// without a cache folder, and the system's own file dialogs.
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

// Probe returns an error if no window can be opened, in which case Fyne would panic or hang.
// Call it on the main goroutine.
func Probe() error {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard) // GLFW logs what the errors below explain

	if !works(connect) {
		return noDisplay()
	}
	if !works(openHiddenWindow) {
		return noOpenGL()
	}
	return nil
}

func noDisplay() error {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return phrase.New("Grid Studio found no screen to open a window on: start it from a desktop session, or use \"grid run FILE\" in a terminal.")
	}
	return phrase.New("Grid Studio found no display to open a window on: start it from a desktop with X11 or XWayland (over SSH, use ssh -X), or use \"grid run FILE\" in a terminal.")
}

func noOpenGL() error {
	if runtime.GOOS == "windows" {
		return phrase.New("Grid Studio needs OpenGL 2.1, which this computer does not offer: install its graphics driver, or put Mesa's opengl32.dll beside the program.")
	}
	return phrase.New("Grid Studio needs OpenGL 2.1, which this display does not offer: install the graphics driver, or Mesa's software one (libgl1-mesa-dri on Debian).")
}

// works reports whether try succeeds. A panic is a failure, since that is how GLFW's binding reports some errors.
func works(try func() error) (ok bool) {
	defer func() {
		if recover() != nil {
			ok = false
		}
	}()
	return try() == nil
}

// connect checks that GLFW can reach a display.
func connect() error {
	err := glfw.Init()
	glfw.GetMonitors() // Init hides a failure to connect; this panics after one
	return err
}

// openHiddenWindow checks that a window can have the OpenGL version that Fyne needs.
func openHiddenWindow() error {
	defer glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)

	w, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err != nil {
		return err
	}
	w.GetAttrib(glfw.ContextVersionMajor) // CreateWindow can hide a failure too; this panics after one
	w.Destroy()
	return nil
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
	chosen, err := strconv.ParseFloat(os.Getenv("FYNE_SCALE"), 32)
	if err == nil && chosen > 0 {
		scale *= float32(chosen)
	}
	scale = max(scale, 1)
	return fyne.NewSize(float32(width)/scale, float32(height)/scale)
}

// SetWindowClass sets the X11 class of windows opened later, by which a desktop matches
// them to their menu entry. GLFW reads it from the environment.
func SetWindowClass(name string) {
	_ = os.Setenv("RESOURCE_NAME", name) // without it the title serves
}
