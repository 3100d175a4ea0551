package app

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

func TestPaperNotationComesAndGoes(t *testing.T) {
	u := newUser(t)
	goTo := vm.MustParse("Gto")
	assert.Equal(t, "Go to", ui.Name(goTo))

	u.choose("Paper Notation")
	assert.True(t, u.app.settings.Get().PaperNotation)
	assert.Contains(t, []paint.Theme{paint.Light(), paint.Dark()}, *style.Colors())
	assert.Equal(t, "Gto · Go to", ui.Name(goTo))

	u.choose("Paper Notation")
	assert.True(t, style.Colors().Meanings)
}
