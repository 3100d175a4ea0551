package outline_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const fib = `stack: 10
call fib
halt

block fib
  Adup P2 A<
  if pop
    return
  else
    Adup P1 A-
    call fib
    Aswap P2 A-
    call fib
    A+
    return
`

func result(t *testing.T, f gridfile.File) string {
	m := gridtest.Start(t, f)
	m.Run(t.Context(), 1_000_000)
	require.Equal(t, vm.Halted, m.Status(), "%v\n%s", m.Fault(), rows(f))
	return gridtest.Observe(m).DS
}

func TestMakingABlockAndInliningItAgain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := marked(structured(t))
		made, err := outline.Survey(f).MakeBlock(selecting(f, someCell(t, f), someCell(t, f)), "new")
		if err != nil {
			require.Regexp(t, "separate islands|apart from B and T|not one stretch", err.Error())
			return
		}
		requireMarksFollowed(t, f, made, vm.Grid{})
		back, err := outline.Survey(made.File).Inline(made.First.Pos)
		require.NoError(t, err, "%s", rows(made.File))
		require.Equal(t, statements(f), statements(outline.Survey(back.File).DeleteBlock("new").File))
	})
}

func TestACallGoesToThePapersFormAndBack(t *testing.T) {
	f := read(t, fib)
	for m := outline.Survey(f); len(m.Blocks()[0].Callers) > 0; m = outline.Survey(f) {
		e, err := m.ExpandCall(m.Blocks()[0].Callers[0])
		require.NoError(t, err)
		f = e.File
	}
	assert.NotRegexp(t, `K"|Q`, rows(f).String())
	assert.Equal(t, "55", result(t, f))
	e, err := outline.Survey(f).CallByName("fib")
	require.NoError(t, err)
	assert.Len(t, outline.Survey(e.File).Blocks()[0].Callers, 3)
	assert.Equal(t, "55", result(t, e.File))

	early := outline.Survey(read(t, "call f\nblock f\n  while prim\n    return\n"))
	_, err = early.ExpandCall(early.Blocks()[0].Callers[0])
	assert.ErrorContains(t, err, "the block returns early, by the Q at")
}

func TestStackEffects(t *testing.T) {
	assert.Equal(t, "a → r", outline.Survey(read(t, fib)).Blocks()[0].Effect.String())
	for body, want := range map[string]string{
		"A+ A+": "a b c → r", "push 1, 2": "→ r s", "print 1": "→", "while pop\n    Aswap Aover Amod Adup": "a b c → r s",
		"while prim\n    push 1": "", "if pop\n    X": "",
	} {
		assert.Equal(t, want, outline.Survey(read(t, "block f\n  "+body)).Blocks()[0].Effect.String(), body)
	}
}

func TestImportingSettlesClashes(t *testing.T) {
	bundle, err := outline.Survey(read(t, "block twice\n  call one\n  call one\n  A+\nblock one\n  push 1\nblock unused\n  X")).Bundle("", "twice")
	require.NoError(t, err)
	assert.Equal(t, []string{"one", "twice"}, bundle.Names())
	own := outline.Survey(read(t, "call one\ncall twice\nblock one\n  push 10"))
	assert.Equal(t, []string{"one"}, own.Clashes(bundle))
	for how, want := range map[outline.Resolution]string{outline.Keep: "10 20", outline.Replace: "1 2", outline.KeepBoth: "10 2"} {
		e, _, err := own.Import(bundle, how)
		require.NoError(t, err)
		assert.Equal(t, want, result(t, e.File))
		if how == outline.Replace {
			assert.Empty(t, outline.Survey(e.File).Clashes(bundle), "a block that is the same is no clash")
		}
	}
}

func TestAWholeProgramComesInAsABlockWhateverItsUDoes(t *testing.T) {
	for _, until := range [][2]string{{"pop", "keep"}, {"keep", "pop"}} {
		source := read(t, "until: "+until[0]+"\nrepeat\n  call 1\nuntil prim > 2\npush prim\nisland 1\n  prim = prim + 1")
		bundle, err := outline.Survey(source).Bundle("count")
		require.NoError(t, err)
		e, _, err := outline.Survey(read(t, "until: "+until[1]+"\ncall count")).Import(bundle, outline.Keep)
		require.NoError(t, err)
		assert.Equal(t, result(t, source), result(t, e.File))
	}
}
