// Package style is the app's Fyne theme, made from the colours that the grid is drawn in.
//
// The user chooses a shade, which is light, dark or the system's, and a scale,
// which multiplies the size of text.
package style

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// Shade is the user's choice of theme.
type Shade string

// The choices.
const (
	System Shade = ""
	Light  Shade = "light"
	Dark   Shade = "dark"
)

// Names of theme values that Fyne lacks.
const (
	Muted fyne.ThemeColorName = "muted"
	Small fyne.ThemeSizeName  = theme.SizeNameCaptionText
	Huge  fyne.ThemeSizeName  = "huge" // the size of an exported app's result
)

var (
	paperLight = paint.Light()
	paperDark  = paint.Dark()
	light      = withMeanings(paperLight)
	dark       = withMeanings(paperDark)

	regular = fyne.NewStaticResource("Inter-Regular.otf", assets.RegularFont)
	bold    = fyne.NewStaticResource("Inter-SemiBold.otf", assets.BoldFont)
)

func withMeanings(colors paint.Theme) paint.Theme {
	colors.Meanings = true
	return colors
}

// appTheme implements [fyne.Theme].
type appTheme struct {
	shade   Shade
	scale   float32
	paper   bool // tiles are in the paper's notation
	grooved bool // see Grooved
}

// Apply sets the theme and the size of text, where 1 is normal.
func Apply(shade Shade, scale float32) {
	fyne.CurrentApp().Settings().SetTheme(appTheme{shade: shade, scale: scale})
}

// ApplyPaper is [Apply] with the tiles in the paper's notation.
func ApplyPaper(shade Shade, scale float32) {
	fyne.CurrentApp().Settings().SetTheme(appTheme{shade: shade, scale: scale, paper: true})
}

// Grooved returns the theme for a slider, whose track would otherwise have the
// colour of a text field and vanish on a panel.
func Grooved() fyne.Theme {
	t := current()
	t.grooved = true
	return t
}

// current returns the theme in force, or a default one before [Apply] has been called.
func current() appTheme {
	if t, ok := fyne.CurrentApp().Settings().Theme().(appTheme); ok {
		return t
	}
	return appTheme{scale: 1}
}

// Colors returns the colours in force.
func Colors() *paint.Theme { return current().colors(fyne.CurrentApp().Settings().ThemeVariant()) }

// IsDark reports whether the dark theme is in force.
func IsDark() bool { return current().isDark(fyne.CurrentApp().Settings().ThemeVariant()) }

// Scale returns the size of text, by which other sizes are multiplied too.
func Scale() float32 { return current().scale }

func (t appTheme) isDark(system fyne.ThemeVariant) bool {
	followsDarkSystem := t.shade != Light && system == theme.VariantDark
	return t.shade == Dark || followsDarkSystem
}

func (t appTheme) colors(system fyne.ThemeVariant) *paint.Theme {
	switch {
	case t.paper && t.isDark(system):
		return &paperDark
	case t.paper:
		return &paperLight
	case t.isDark(system):
		return &dark
	}
	return &light
}

func (t appTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	c := t.colors(variant)
	switch name {
	case theme.ColorNameBackground, theme.ColorNameOverlayBackground, theme.ColorNameHeaderBackground:
		return c.Panel
	case theme.ColorNameInputBackground:
		if t.grooved {
			return paint.Mix(c.Line, c.Muted, 0.2)
		}
		return c.Canvas
	case theme.ColorNameButton, theme.ColorNameSeparator:
		return c.Line
	case theme.ColorNameDisabledButton:
		return paint.Mix(c.Panel, c.Line, 0.5)
	case theme.ColorNameInputBorder, theme.ColorNameScrollBar:
		return paint.Mix(c.Line, c.Muted, 0.4)
	case theme.ColorNameScrollBarBackground:
		return color.Transparent
	case theme.ColorNameMenuBackground:
		if t.isDark(variant) {
			return paint.Mix(c.Panel, c.Line, 0.6)
		}
		return c.Panel
	case theme.ColorNameForeground:
		// Fyne draws a menu's shortcuts with 95% of this alpha, but keeps only the low byte of the result.
		// For an opaque colour that is too faint to read. This alpha looks opaque, and keeps them readable.
		r, g, b, _ := c.Text.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xFF98}
	case Muted, theme.ColorNamePlaceHolder:
		return c.Muted
	case theme.ColorNameDisabled:
		return paint.Mix(c.Panel, c.Muted, 0.6)
	case theme.ColorNamePrimary, theme.ColorNameHyperlink:
		return c.Accent.Fill
	case theme.ColorNameFocus, theme.ColorNameSelection:
		return paint.Fade(c.Accent.Fill, 0.25)
	case theme.ColorNameForegroundOnPrimary, theme.ColorNameForegroundOnError,
		theme.ColorNameForegroundOnSuccess, theme.ColorNameForegroundOnWarning:
		return c.Accent.Text
	case theme.ColorNameError:
		return c.Bad.Fill
	case theme.ColorNameSuccess:
		return c.Good.Fill
	case theme.ColorNameWarning:
		return c.Warning.Fill
	}

	// Other colours are Fyne's, in the variant that matches ours rather than the system's.
	if t.isDark(variant) {
		return theme.DefaultTheme().Color(name, theme.VariantDark)
	}
	return theme.DefaultTheme().Color(name, theme.VariantLight)
}

func (appTheme) Font(style fyne.TextStyle) fyne.Resource {
	switch {
	case style.Monospace || style.Symbol:
		return theme.DefaultTheme().Font(style)
	case style.Bold:
		return bold
	}
	return regular
}

func (appTheme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// Size scales only text, so that large text leaves room for the grid.
func (t appTheme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13 * t.scale
	case Small:
		return 12 * t.scale
	case theme.SizeNameSubHeadingText:
		return 16 * t.scale
	case theme.SizeNameHeadingText:
		return 24 * t.scale
	case Huge:
		return 40 * t.scale
	case theme.SizeNameInlineIcon:
		return 19
	case theme.SizeNameInnerPadding:
		return 7
	case theme.SizeNameInputRadius:
		return 6
	case theme.SizeNameScrollBar:
		return 8
	}
	return theme.DefaultTheme().Size(name)
}
