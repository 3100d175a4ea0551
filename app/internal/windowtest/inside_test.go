//go:build window

package windowtest

import (
	"bufio"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// asApp makes the test binary be the app. It then answers each line of its
// input, which names something on screen, with where that is.
const asApp = "GRIDSTUDIO_AS_APP"

// These ask for text instead.
const (
	everything = "*" // all that is in sight
	typed      = "_" // what the field with the focus holds
)

func TestMain(m *testing.M) {
	if os.Getenv(asApp) == "" {
		// Under nohup the signal is ignored, and the app would inherit that. A handler is not inherited.
		signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
		os.Exit(m.Run())
	}
	go func() {
		for names := bufio.NewScanner(os.Stdin); names.Scan(); {
			fyne.DoAndWait(func() { fmt.Println(answer(names.Text())) })
		}
	}()
	os.Exit(app.Main(os.Args[1:]))
}

func answer(name string) string {
	driver := fyne.CurrentApp().Driver()
	c := driver.AllWindows()[0].Canvas()
	switch name {
	case everything:
		return strings.ReplaceAll(uitest.Reads(c), "\n", " | ")
	case typed:
		if field, ok := c.Focused().(*ui.Field); ok {
			return strings.ReplaceAll(field.Text, "\n", " | ")
		}
		return ""
	}
	for _, o := range uitest.InSight(c) {
		if within, found := locate(o, name); found {
			x, y := c.PixelCoordinateForPosition(driver.AbsolutePositionForObject(o).Add(within))
			return fmt.Sprint(x, " ", y)
		}
	}
	return ""
}

// locate finds a control, a pointer's button, or a cell such as "2 1". The side
// of a cell that the IP comes in by is "2 1 left" or "2 1 down".
func locate(o fyne.CanvasObject, name string) (within fyne.Position, found bool) {
	switch o := o.(type) {
	case *canvas.Grid:
		x, y := 0.5, 0.5
		if rest, side := strings.CutSuffix(name, " left"); side {
			name, x = rest, 0.02
		} else if rest, side := strings.CutSuffix(name, " down"); side {
			name, y = rest, 0.98
		}
		cell, err := gridfile.ParsePos(name)
		at := o.View().Cell(cell).At(x, y)
		return fyne.NewPos(float32(at.X), float32(at.Y)), err == nil
	case *ui.PointerPicker:
		for _, p := range vm.Pointers() {
			if p.String() == name {
				return o.Pill(p), true
			}
		}
	case ui.Named:
		size := o.(fyne.CanvasObject).Size()
		return fyne.NewPos(size.Width/3, size.Height*2/3), o.Name() == name
	}
	return within, false
}
