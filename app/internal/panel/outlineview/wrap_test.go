package outlineview

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/checker"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func TestALongLineWrapsAndPushesTheNextOneDown(t *testing.T) {
	test.NewTempApp(t)
	style.Apply(style.Light, 1)
	const long = "if abs(x) > 100 or abs(y) > 100 or score > 10 # at a wall"
	l := newList(&Outline{shown: &checker.Outline{}}, nil)
	l.outline.shown.Lines = []outline.Line{{Text: long}, {Text: "halt"}}
	l.Resize(fyne.NewSize(200, 300))

	rows := l.rowsOf(0)
	require.Greater(t, len(rows), 1)
	assert.Equal(t, long, strings.Join(rows, ""))
	for _, row := range rows {
		assert.Less(t, paint.Font{Size: 13}.Width(row), 200.0-gutter)
	}
	assert.Equal(t, 0, l.lineAt(l.topOf(1)-1))
	assert.Equal(t, 1, l.lineAt(float64(len(rows))*lineHeight))

	l.Resize(fyne.NewSize(900, 300))
	assert.Len(t, l.rowsOf(0), 1)
}
