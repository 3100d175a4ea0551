package export

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm"
)

func TestTheStepsAreReadOnlyForAFormatThatUsesThem(t *testing.T) {
	s := uitest.Show(t, func() fyne.CanvasObject { return ui.Column(0) })
	form := newFigureForm(ui.NewDialog(s.Canvas), vm.Grid{}, vm.Grid{})
	choose := func(extension string) { form.format.SetSelectedIndex(slices.Index(form.extensions, extension)) }

	for _, bad := range []*ui.Field{form.from, form.to} {
		form.from.SetText("2")
		form.to.SetText("9")
		bad.SetText("soon")
		for _, extension := range form.extensions {
			choose(extension)
			_, err := form.options()
			usesSteps := extension == ".gif" || extension == ".csv"
			assert.Equal(t, usesSteps, err != nil, "%q: %v", extension, err)
		}
	}

	form.to.SetText("9")
	choose(".gif")
	options, err := form.options()
	require.NoError(t, err)
	assert.EqualValues(t, 2, options.From)
	assert.EqualValues(t, 9, options.To)
}
