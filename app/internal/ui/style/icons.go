package style

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Icons that Fyne lacks.
var (
	PointerIcon = icon("pointer", "M6 3v16l4.2-4 2.8 6 2.4-1.1-2.8-5.9H18z")
	MarqueeIcon = icon("marquee", marqueeCorners+marqueeSides)
	StartIcon   = icon("start", "M3 6h2v12H3zM13 6v12l-7-6zM21 6v12l-7-6z")
	EndIcon     = icon("end", "M19 6h2v12h-2zM11 6v12l7-6zM3 6v12l7-6z")
	ReverseIcon = icon("reverse", "M16 5v14L5 12z")
	BackIcon    = icon("back", "M16 6h2.5v12H16zM14 6v12l-9-6z")
	StepIcon    = icon("step", "M5.5 6H8v12H5.5zM10 6v12l9-6z")
)

const (
	marqueeCorners = "M3 3h5v2H5v3H3zM16 3h5v5h-2V5h-3zM3 16h2v3h3v2H3zM19 16h2v5h-5v-2h3z"
	marqueeSides   = "M10 3h4v2h-4zM10 19h4v2h-4zM3 10h2v4H3zM19 10h2v4h-2z"
)

// icon makes an icon in the theme's colour from an SVG path, on a square of 24 units.
func icon(name, path string) fyne.Resource {
	const header = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24">`
	svg := header + `<path d="` + path + `"/></svg>`
	return theme.NewThemedResource(fyne.NewStaticResource(name+".svg", []byte(svg)))
}
