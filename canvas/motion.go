package canvas

import (
	"time"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A motion is the animation of tiles that slide to their places after an edit, or for its preview.
type motion struct {
	into      vm.Grid // the grid after the edit
	still     vm.Grid // that grid without the sliding tiles
	slides    []paint.Slide
	progress  float64 // from 0 to 1
	animation *fyne.Animation
}

// Slide animates an edit of a grid, for the tiles in sight.
func (g *Grid) Slide(from vm.Grid, e outline.Edit) {
	const duration = 160 * time.Millisecond
	g.stopMotion()
	m := g.planMotion(from, e)
	g.motion = m

	m.animation = fyne.NewAnimation(duration, func(t float32) {
		m.progress = float64(t)
		// A preview stays at its last frame for as long as its gap is open.
		if t == 1 && g.gap == nil && g.motion == m {
			g.motion = nil
		}
		g.Refresh()
	})
	if g.Still {
		m.animation.Tick(1)
	} else {
		m.animation.Start()
	}
}

// planMotion finds the visible tiles that an edit moves.
func (g *Grid) planMotion(from vm.Grid, e outline.Edit) *motion {
	const maxMoves = 1500 // More would be slow to draw, so the rest jump.
	m := &motion{into: e.File.Program.Grid}
	still := e.File.Program.Grid.Edit()

	moves := 0
	for p := range from.Within(g.scene.View.Visible()) {
		to, kept := e.To(p)
		shownAsGhost := g.gap != nil && e.Placed.Has(to)
		if !kept || to == p || shownAsGhost {
			continue
		}
		if moves == maxMoves {
			break
		}
		moves++

		lifted := still.Set(to, vm.Instr{})
		if !lifted.IsEmpty() {
			m.slides = append(m.slides, paint.Slide{Instr: lifted, From: p, To: to})
		}
	}
	m.still = still.Grid()
	return m
}

func (g *Grid) stopMotion() {
	if g.motion != nil {
		g.motion.animation.Stop()
		g.motion = nil
	}
}

// sceneInMotion returns a copy of the scene with the sliding tiles and the open gap.
func (g *Grid) sceneInMotion() *paint.Scene {
	scene := g.scene
	editor := g.editor
	scene.Editor = &editor
	editor.Inserting = g.inserting && editor.Ghost.Len() == 0

	if g.motion != nil {
		scene.Grid = g.motion.still
		editor.Sliding = &paint.Sliding{Tiles: g.motion.slides, Progress: g.motion.progress}
		// The route and the selection would not line up with the moving tiles.
		scene.Flow = nil
		editor.Selection = vm.Grid{}
	}
	if g.gap != nil {
		g.gap.show(&scene, g.Translate)
	}
	return &scene
}
