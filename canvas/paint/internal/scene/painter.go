package scene

import (
	"image"
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/tiles"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// maxSpriteBytes is how large the cache of sprites may grow before it is emptied.
const maxSpriteBytes = 48 << 20

// A Painter draws scenes on bitmaps, copying tiles from images that it caches.
// The zero Painter is ready to use, by one goroutine at a time.
type Painter struct {
	// The sprites are valid for this theme, scale and side in pixels.
	theme style.Theme
	scale float64
	side  int

	sprites     map[look]*image.RGBA
	spriteBytes int
	minimap     minimap
}

// Paint draws a scene over the whole bitmap.
func (p *Painter) Paint(b *bitmap.Bitmap, sc *Scene) {
	p.dropStaleSprites(sc, bitmap.PixelsOf(b).Scale)
	editor := sc.Editor

	b.Clear(sc.Theme.Canvas)
	if editor != nil {
		sc.drawGraphPaper(b)
	}
	p.drawCells(b, sc, sc.Grid, sc.View, false)
	if sc.View.Zoom < minTileZoom {
		sc.drawRegions(b)
	} else if editor != nil && sc.Theme.Meanings {
		sc.drawWaysBack(b)
	}
	sc.drawMarks(b)

	if editor != nil {
		p.drawSlides(b, sc)
		sc.drawSelection(b)
		p.drawGhost(b, sc)
		sc.drawCursor(b)
	}
	sc.drawRun(b)

	if editor != nil {
		p.drawMinimap(b, sc)
		sc.drawRulers(b)
	}
}

// dropStaleSprites empties the cache if it is full, or was made for another theme or size.
func (p *Painter) dropStaleSprites(sc *Scene, scale float64) {
	// Sprites are rounded up to whole pixels. Rounded down, they would leave a seam through each arrow.
	const roundingError = 1e-6
	side := int(math.Ceil(sc.View.Zoom*scale - roundingError))
	valid := p.theme == *sc.Theme && p.scale == scale && p.side == side
	if valid && p.spriteBytes <= maxSpriteBytes {
		return
	}

	p.theme = *sc.Theme
	p.scale = scale
	p.side = side
	p.sprites = map[look]*image.RGBA{}
	p.spriteBytes = 0
}

// drawCells draws the visible cells of the scene's grid or of its ghost.
func (p *Painter) drawCells(b *bitmap.Bitmap, sc *Scene, grid vm.Grid, view View, ghost bool) {
	px := bitmap.PixelsOf(b)
	if view.Zoom < minTileZoom {
		drawFlat(px, sc.Theme, grid, view)
		return
	}

	// Remembering the latest sprite of each op and role saves most look-ups in the map.
	var latest [instr.Keeps + 1][vm.Put + 1]struct {
		look   look
		sprite *image.RGBA
	}
	lettersOnly := !sc.Theme.Meanings && view.Zoom*(1-2*margin) < tiles.MinDetailed

	for at, in := range grid.Within(view.Visible()) {
		var l look
		if ghost {
			l = sc.ghostLookOf(at, in)
		} else {
			l = sc.lookOf(at, in)
		}

		last := &latest[in.Role()][in.Op()]
		if lettersOnly && last.sprite != nil && in.Role() != instr.Uses {
			l.instr = last.look.instr // Those of one op and role look the same, unless they show a name.
		}
		if last.sprite == nil || l != last.look {
			last.look = l
			last.sprite = p.sprite(l)
		}

		corner := px.Corner(view.Cell(at))
		if ghost {
			px.Blend(last.sprite, corner)
		} else {
			px.Copy(last.sprite, corner)
		}
	}
}

// sprite returns the image of a cell, and draws it if it is not in the cache.
func (p *Painter) sprite(l look) *image.RGBA {
	if img, ok := p.sprites[l]; ok {
		return img
	}

	b := bitmap.New(p.side, p.side, p.scale)
	if !l.transparent {
		b.Clear(l.tint.fill(&p.theme))
	}
	// A link lies across the border of two cells, so each sprite has half of it.
	l.drawTile(b, &p.theme, b.Bounds())
	l.drawEntries(b, &p.theme, b.Bounds())
	l.drawExits(b, &p.theme, b.Bounds())

	p.sprites[l] = b.Image
	p.spriteBytes += len(b.Image.Pix)
	return b.Image
}
