// Package canvas is the infinite-grid widget. It owns the viewport, the cursor
// and the gesture in hand. It changes no program: edits leave through callbacks.
package canvas

import (
	"image"
	"time"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// Callbacks are how a [Grid] asks for changes and reports what the user does.
type Callbacks struct {
	OnPlace    func(cells vm.Grid)                 // one gesture's tiles, where they go
	OnMove     func(offset vm.Pos, duplicate bool) // the selection was dragged
	OnDelete   func()                              // the selection
	OnSelect   func(area vm.Rect, mode SelectMode) // the tiles in an area
	OnActivate func(cell vm.Pos, at fyne.Position) // a double click, or Enter on a tile
	OnMenu     func(cell vm.Pos, at fyne.Position) // a right click
	OnHover    func(cell vm.Pos, at fyne.Position, on bool)
	OnChange   func()               // the view, the cursor, the tool, the typing or the tiles in hand changed
	OnKey      func(*fyne.KeyEvent) // a key that the grid has no use for
	OnShortcut func(fyne.Shortcut)  // likewise a shortcut; may be nil

	OnSelectCells func([]vm.Pos) // a block's tiles, by its title; may be nil
	OnClick       func(vm.Pos)   // a plain click, also when ReadOnly; may be nil
}

// SelectMode says how an area combines with the selection.
type SelectMode uint8

// The ways to select.
const (
	Replace SelectMode = iota
	Add
	Toggle
)

// A Grid shows a program and lets the user work on it.
type Grid struct {
	widget.BaseWidget
	Callbacks
	// ReadOnly leaves only panning and zooming, and needs no callback but OnChange and OnKey.
	ReadOnly  bool
	Translate func(string) string
	// Choices are the instructions that typing offers; nil for all, and any literal.
	Choices []vm.Instr
	// Allows says which other literals, and which Calls, are offered beside Choices. It may be nil.
	Allows func(vm.Instr) bool
	// Calls are offered too.
	Calls []vm.Instr
	// Still makes tiles change places without sliding.
	Still bool
	// Inserter lets tiles go between others; it may be nil.
	Inserter Inserter
	// Outliner lets names and whole lines of the outline be typed; it may be nil.
	Outliner Outliner

	// Only the grid writes these two. Others hand it a [Content].
	scene  paint.Scene
	editor paint.Editor

	fitted       bool     // the view follows the widget's size, until the user moves it
	room         *vm.Rect // cells that a fitted view shows besides the program
	onlyRoom     bool     // it shows those alone
	focused      bool
	zoomedByHand bool // the user has chosen the zoom for this program

	closingIn bool      // the view is zooming in on a run, until the user moves it
	tracked   time.Time // when it last followed the IP

	cursor       vm.Pose
	anchor       vm.Pos // of a selection made with the keyboard
	followsRoute bool   // the cursor takes its heading from the flow analysis
	typing       typing
	inserting    bool // what is typed goes in before the cursor's tile

	tool    Tool
	brush   vm.Instr
	held    *held
	pointer pointer
	gap     *gap
	motion  *motion
}

// New returns a grid with its cursor on the origin, heading up.
func New(theme *paint.Theme, translate func(string) string) *Grid {
	g := &Grid{Translate: translate, fitted: true}
	g.editor = paint.Editor{TextScale: 1}
	g.scene = paint.Scene{Theme: theme, View: paint.View{Zoom: naturalZoom}, Editor: &g.editor, Translate: translate}
	g.ExtendBaseWidget(g)
	return g
}

// Content is all that a [Grid] shows, apart from what is its own: the view, the cursor and the ghost.
type Content struct {
	Theme     *paint.Theme
	TextScale float64
	Minimap   bool

	Grid        vm.Grid
	Selection   vm.Grid
	Notes       map[vm.Pos]string
	Breakpoints map[vm.Pos]gridfile.Breakpoint
	Flow        *flow.Analysis // nil to leave the route out
	Blocks      []outline.Block
	Regions     []outline.Region
	Run         *paint.Run // nil unless a run is shown
}

// SetContent replaces the content, and redraws.
func (g *Grid) SetContent(c Content) {
	g.scene.Theme = c.Theme
	g.scene.Grid = c.Grid
	g.scene.Notes = c.Notes
	g.scene.Breakpoints = c.Breakpoints
	g.scene.Flow = c.Flow
	g.scene.Blocks = c.Blocks
	g.scene.Regions = c.Regions
	g.scene.Run = c.Run
	g.editor.TextScale = c.TextScale
	g.editor.Minimap = c.Minimap
	g.editor.Selection = c.Selection
	g.contentChanged()
}

// Update lets change set a part of what is shown, and redraws.
//
// Deprecated: Use [Grid.SetContent], which cannot disturb the view, the cursor or the ghost.
func (g *Grid) Update(change func(scene *paint.Scene)) {
	change(&g.scene)
	g.contentChanged()
}

func (g *Grid) contentChanged() {
	// Tiles that were sliding into some other grid have nowhere to go.
	if g.motion != nil && g.gap == nil && g.motion.into != g.scene.Grid {
		g.stopMotion()
	}
	g.dropStaleValue()
	g.takeRouteHeading()
	g.Refresh()
}

func (g *Grid) changed() {
	g.Refresh()
	g.OnChange()
}

// CreateRenderer implements [fyne.Widget].
func (g *Grid) CreateRenderer() fyne.WidgetRenderer {
	// One raster, not an object for each cell: those slow to a crawl in their thousands.
	var painter paint.Painter
	var bitmap *paint.Bitmap
	raster := fynecanvas.NewRaster(func(width, height int) image.Image {
		bitmap = bitmap.Resized(width, height, PixelScale(g, width))
		g.editor.Cursor = nil
		if !g.ReadOnly && (g.focused || g.editor.Selection.Len() > 0) {
			g.editor.Cursor = &g.cursor
		}
		painter.Paint(bitmap, g.sceneInMotion())
		g.drawTyping(bitmap)
		return bitmap.Image
	})
	raster.ScaleMode = fynecanvas.ImageScalePixels
	raster.SetMinSize(fyne.NewSize(160, 100))
	return widget.NewSimpleRenderer(raster)
}

// PixelScale returns the device pixels to one of Fyne's units, for an object
// whose raster is width pixels wide.
func PixelScale(object fyne.CanvasObject, width int) float64 {
	if object.Size().Width < 1 {
		return 1
	}
	if c := fyne.CurrentApp().Driver().CanvasForObject(object); c != nil {
		const far = 1000
		pixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(far, 0))
		return float64(pixels) / far
	}
	return float64(width) / float64(object.Size().Width)
}

// FocusGained implements [fyne.Focusable].
func (g *Grid) FocusGained() {
	g.focused = true
	g.Refresh()
}

// FocusLost implements [fyne.Focusable]. What is being typed stays, for [Grid.AcceptTyped].
func (g *Grid) FocusLost() {
	g.focused = false
	g.Refresh()
}

// Focus gives the grid the keyboard.
func (g *Grid) Focus() {
	if c := fyne.CurrentApp().Driver().CanvasForObject(g); c != nil {
		c.Focus(g)
	}
}

func (g *Grid) origin() fyne.Position { return fyne.CurrentApp().Driver().AbsolutePositionForObject(g) }

// PositionOf returns the place in the window of a cell's bottom right corner.
func (g *Grid) PositionOf(cell vm.Pos) fyne.Position {
	p := g.scene.View.Cell(cell).At(0.9, 0.9)
	return g.origin().AddXY(float32(p.X), float32(p.Y))
}

func pointOf(p fyne.Position) paint.Point { return paint.Point{X: float64(p.X), Y: float64(p.Y)} }
