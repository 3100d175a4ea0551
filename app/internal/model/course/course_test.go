package course

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/files"
	"github.com/grid-programs/gridstudio/app/internal/model/message/messagetest"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestASolutionCountsOnceWatchedAndComesBackWithItsLesson(t *testing.T) {
	var c *Course
	doc := document.NewWithHooks(gridfile.File{}, document.Hooks{OnReplace: func() { c.DocumentReplaced() }})
	user, kept := messagetest.New(t), store.Store{Dir: t.TempDir()}
	c = New(doc, files.New(files.Config{Document: doc, User: user, Journal: kept.NewJournal()}), user, kept, func() {})
	first := samples.LessonNames()[0]
	c.Open(first)
	doc.Change(func(f *gridfile.File) { f.Program.Grid = f.Program.Grid.With(vm.Pos{}, vm.MustParse("P1")) })
	verdict := cases.Judge(t.Context(), doc.File().Program, doc.File(), 100)
	assert.False(t, c.Judge(&verdict).Solved())
	assert.True(t, c.Ended())
	assert.True(t, c.Judge(&verdict).Solved())
	assert.Equal(t, 3, kept.Progress(first).Stars)

	c.Next()
	assert.False(t, c.Judge(nil).Earlier.Solved)
	c.Open(first)
	assert.Equal(t, 2, doc.Grid().Len())
	c.Restart()
	assert.Equal(t, 1, doc.Grid().Len())
}
