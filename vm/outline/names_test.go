package outline_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const ball = `x = 0
dx = 3
repeat 200
  x += dx
  if abs(x) > 100
    dx = -dx
  ball(x, 20)
print "It ended at ", x
print gcd(84, 36) + fib(10)
halt

block ball(place, size)
  clear
  to place, 0
  dot size

# Each number is the sum of the two before.
block fib(n)
  if n < 2
    return n
  return fib(n - 1) + fib(n - 2)

block gcd(a, b)
  while b
    rest = a mod b
    a = b
    b = rest
  return a
`

func printed(t *testing.T, f gridfile.File) string {
	m := gridtest.Start(t, f)
	m.Run(t.Context(), 1_000_000)
	require.Equal(t, vm.Halted, m.Status(), "%v\n%s", m.Fault(), rows(f))
	return m.Transcript().Printed()
}

// trunk returns the tiles that a program runs until it first halts, without layout.
func trunk(t *testing.T, f gridfile.File) string {
	var run []string
	for m := gridtest.Start(t, f); m.Status() == vm.Running; m.Step() {
		if in := f.Program.Grid.At(m.IP().Pos); !isLayout(in) {
			run = append(run, in.Bare().String())
		}
	}
	return strings.Join(run, " ")
}

func lineStarting(t *testing.T, f gridfile.File, start string) outline.Line {
	lines, _ := outline.Survey(f).Lines()
	i := slices.IndexFunc(lines, func(l outline.Line) bool { return strings.HasPrefix(strings.TrimSpace(l.Text), start) })
	require.GreaterOrEqual(t, i, 0, "%s in\n%s", start, text(f))
	return lines[i]
}

func TestAnOutlineWithNamesReadsBackAndRuns(t *testing.T) {
	f := read(t, ball)
	assert.Equal(t, ball, text(f))
	assert.Equal(t, "It ended at 12\n67\n", printed(t, f))
	assert.Equal(t, strings.Fields("x dx ball.place ball.size fib.n gcd.a gcd.b gcd.rest"), outline.Survey(f).Labels())

	fib := outline.Survey(f).Blocks()[1]
	assert.Equal(t, []string{"n"}, fib.Inputs)
	assert.Equal(t, "fib(n - 1) + fib(n - 2)", fib.Result)
	assert.Equal(t, "Each number is the sum of the two before.", fib.Help)
}

func TestTheShortestWalksAreLaid(t *testing.T) {
	for source, want := range map[string]string{
		"x = 1\ndx = 3\nx += dx":      "Nter- Iter Iter P1 Nter- Ster P3 Nter+ Ster Nter- Lter Nter+ Lter A+ Nter- Ster H",
		"x = ter":                     "Nsec- Isec Lter Ssec H",
		"list: 1 2\nname: 1 n\nx = n": "Nter- Iter Nter+ Nter+ Lter Nter- Nter- Ster H",
	} {
		assert.Equal(t, want, trunk(t, read(t, source)), source)
	}
}

func TestOtherWaysOfWritingALine(t *testing.T) {
	for typed, want := range map[string]string{
		"x = 7 // 2 ** 2":        "x = 7 idiv 2 ^ 2",
		"to(0, 115)":             "to 0, 115",
		"to (1) + 2, 3":          "to 1 + 2, 3",
		"print('it\\'s \"#', 1)": `print "it's \"#", 1`,
		"x = 1\nx = x * 2":       "x = 1\nx *= 2",
		"prim += 1":              "prim = prim + 1",
		"x = 1\nx":               "x = 1\nX",
		"P1 Adup\nx = pop":       "P1 Adup\nx = pop",
		"write 1, 2":             "write 1\nwrite 2",
		"x = 1\nLter\"x\" Adup":  "x = 1\npush x\nAdup",
		"A= X":                   "A== X",
		"width = 2\nwidth width": "width = 2\nwidth width",
		"गति = 1\nprint गति":     "गति = 1\nprint गति",
		"while 1:\n  wait 1":     "forever\n  wait 1",
		"if 1:\n  X\nelif 2: # why\n  X\nelse:\n  X": "if 1\n  X\nelse\n  if 2 # why\n    X\n  else\n    X",
		"shared a\nprint a":                          "shared a\nprint a",
	} {
		assert.Equal(t, want+"\nhalt\n", text(read(t, typed)))
	}
}

func TestRepeatRunsAWholeNumberOfTimes(t *testing.T) {
	for count, want := range map[string]string{"3": "***", "2.5": "**", "0.5": "", "0": "", "-2": ""} {
		f := read(t, "push 7\nrepeat "+count+"\n  write \"*\"\nOwrite")
		assert.Equal(t, want+"7", printed(t, f), count)
	}
}

func TestAnInputHidesASharedName(t *testing.T) {
	source := "n = 5\nprint f(1), n\nhalt\n\nblock f(n)\n  shared.n += n\n  return n\n"
	f := read(t, source)
	assert.Equal(t, source, text(f))
	assert.Equal(t, "16\n", printed(t, f))
}

func TestNamingTheNodesOfAHandMadeGridChangesNoTile(t *testing.T) {
	original, err := gridfile.Load("testdata/billiards.grid")
	require.NoError(t, err)
	f := original
	for i, name := range strings.Fields("x y dx dy corners bounces t side") {
		f, err = outline.Survey(f).NameNode(i, name)
		require.NoError(t, err)
	}
	for cell, in := range f.Program.Grid.All() {
		require.True(t, original.Program.Grid.At(cell).Equal(in.Bare()), cell)
	}
	assert.Equal(t, original.Program.Grid.Len(), f.Program.Grid.Len())
	assert.Equal(t, `x = 0
y = 0
dx = 3
dy = 2.5
corners = 0
bounces = 0
t = 0
while t < 10000000
  x += dx
  y += dy
  side = abs(x) > 120
  if side
    dx = -dx
    bounces += 1
  if abs(y) > 90
    dy = -dy
    bounces += 1
    if side
      corners += 1
  t += 1
push bounces * 1000 + corners
halt
`, text(f))

	edited, err := outline.Survey(f).Rewrite(strings.Replace(text(f), "120", "100", 1))
	require.NoError(t, err)
	assert.Equal(t, f.Program.Grid.Len(), edited.File.Program.Grid.Len(), "the walks made by hand stay")

	for _, label := range outline.Survey(f).Labels() {
		e, err := outline.Survey(f).DeleteName(label)
		require.NoError(t, err)
		f = e.File
	}
	assert.True(t, f.Equal(original))
}

func TestAnEditLaysOnlyTheWalksBesideIt(t *testing.T) {
	f := read(t, ball)
	m := outline.Survey(f)
	before := lineStarting(t, f, "ball(").Cells[0]
	piece, err := m.Line(before, "=dx += 1")
	require.NoError(t, err)
	e, err := m.Insert(m.Ways(before)[0], piece)
	require.NoError(t, err)
	assert.Equal(t, strings.Replace(ball, "  ball(", "  dx += 1\n  ball(", 1), text(e.File))
	assert.Equal(t, 4, e.Placed.Len())
	assert.Equal(t, "dx", e.File.Program.Grid.At(e.First.Pos).Label())
	for cell, in := range f.Program.Grid.All() {
		if to, kept := e.To(cell); in.Role() == instr.Uses {
			require.True(t, kept && in.Equal(e.File.Program.Grid.At(to)), cell)
		}
	}
}

func TestOneLineMayBeAnyLineOfTheOutline(t *testing.T) {
	f := read(t, "x = 1\nhalt\nblock f(n)\n  return n")
	m := outline.Survey(f)
	halt := m.Ways(lineStarting(t, f, "halt").Cells[0])[0]
	for line, want := range map[string]string{
		"=x":          "push x",
		"= f(x) + 1":  "push f(x) + 1",
		"y = x":       "y = x",
		"repeat x:":   "repeat x\n  <body>",
		"forever":     "forever\n  <body>",
		"while x < 3": "while x < 3\n  <body>",
		"if x":        "if x\n  <if true>\nelse\n  <if false>",
		"call f":      "call f",
		"Adup Aswap":  "Adup Aswap",
	} {
		piece, err := m.Line(halt.Pos, line)
		require.NoError(t, err, line)
		e, err := m.Insert(halt, piece)
		require.NoError(t, err, line)
		assert.Contains(t, text(e.File), "x = 1\n"+want+"\nhalt\n")
	}
	_, err := m.Line(halt.Pos, "n + 1")
	assert.ErrorContains(t, err, `nothing sets "n"`)
}

func TestTheWalkingPointerGivesWayToThePrograms(t *testing.T) {
	f := read(t, "a = 1\nb = 2\nprint a, b")
	for _, taken := range []string{"Nter+", "Nsec+", "Nprim+"} {
		m := outline.Survey(f)
		e, err := m.Insert(m.Ways(lineStarting(t, f, "b =").Cells[0])[0], outline.Tiles(vm.MustParse(taken)))
		if taken == "Nprim+" {
			assert.ErrorContains(t, err, "names need one pointer to themselves")
			return
		}
		require.NoError(t, err)
		f = e.File
		assert.Equal(t, "12\n", printed(t, f))
	}
}

func TestNamesAreMadeRenamedAndDeleted(t *testing.T) {
	made, err := outline.Survey(gridfile.File{}).MakeName("score")
	require.NoError(t, err)
	assert.Equal(t, "shared score\n...\n", text(made.File))
	_, err = outline.Survey(made.File).MakeName("score")
	assert.ErrorContains(t, err, "called score already")

	renamed, err := outline.Survey(read(t, ball)).RenameValue("gcd.rest", "r")
	require.NoError(t, err)
	assert.Equal(t, strings.ReplaceAll(ball, "rest", "r"), text(renamed))
	assert.Equal(t, strings.ReplaceAll(ball, "gcd", "hcf"), text(outline.Rename(read(t, ball), map[string]string{"gcd": "hcf"})))

	deleted, err := outline.Survey(read(t, "a = 1\nb = 2\nprint a + b")).DeleteName("a")
	require.NoError(t, err)
	assert.Equal(t, "P1 X\nb = 2\nprint 0 + b\nhalt\n", text(deleted.File))
	assert.Equal(t, []string{"b"}, outline.Survey(deleted.File).Labels())
}

func TestABlockMadeOfAnotherTakesAndGivesItsNames(t *testing.T) {
	f := read(t, ball)
	e, err := outline.Survey(f).MakeBlock(selecting(f, lineStarting(t, f, "rest =").Cells...), "left")
	require.NoError(t, err)
	assert.Contains(t, text(e.File), "    rest = left(a, b)\n")
	assert.Contains(t, text(e.File), "block left(a, b)\n  rest = a mod b\n  return rest\n")
}

func TestASignatureIsChanged(t *testing.T) {
	f := read(t, "halt\n# Adds.\nblock f(a)\n  print a\n  return")
	e, err := outline.Survey(f).SetSignature("f", []string{"x", "y"}, "x + y")
	require.NoError(t, err)
	assert.Equal(t, "halt\n\n# Adds.\nblock f(x, y)\n  print x\n  return x + y\n", text(e.File))
	_, err = outline.Survey(f).SetSignature("f", []string{"a"}, "b")
	assert.ErrorContains(t, err, `nothing sets "b"`)
}

func TestUnwrappingALoopThatUsesNames(t *testing.T) {
	for _, loop := range []string{"repeat a + b", "while b < a", "if a < b"} {
		f := read(t, "a = 1\nb = 2\n"+loop+"\n  b += a\nprint a")
		e, err := outline.Survey(f).Unwrap(lineStarting(t, f, "b +=").Cells[0])
		require.NoError(t, err)
		assert.Equal(t, "a = 1\nb = 2\nb += a\nprint a\nhalt\n", text(e.File))
	}
}

func TestANameIsNeverShownOnTheWrongNodeWithoutAWarning(t *testing.T) {
	const circuit = "block all\n  Mterprim Nter- Iter\n  ter = 9\n  Nter+\n  while ter != 9\n    Nter+\n  Dter"
	const own = "block f(n)\n  print n"
	for source, want := range map[string]string{
		"a = 1\nb = 2\nNprim- Nprim- Iprim\nprint a":          "Iprim inserts or deletes among the named nodes",
		"list: 1 2\nname: 0 a\nDprim\nprint a":                "Dprim inserts or deletes among the named nodes",
		"a = 1\nNprim-\nprint prim":                           "Lprim reaches the node of a",
		"a = 1\ncall all\n" + circuit:                         "goes round the whole ring",
		"fork\n  f(1)\nf(2)\n" + own:                          `two IPs may be in the block "f"`,
		"repeat 2\n  fork\n    f(1)\njoin\n" + own:            `two IPs may be in the block "f"`,
		"block f(n)\n  if n\n    push 1\n    f(0)\n  print n": "this call may overwrite f.n",
		"tiles\n  T1 Nter- Lter\"a\" H":                       "a has no node",
		"name: 0 a\nlist: 1 2\ntiles\n  T1 Nter+ Lter\"a\" H": "meant for a, but ter may be on another node",
		"name: 0 a\ntiles\n  T1 Lter\"a\" Adup Adup K H":      "the names cannot be followed",
		"fork\n  f(1)\njoin\nf(2)\n" + own:                    "",
		"a = 1\nwhile prim\n  Iprim Nsec+ Dsec\nprint a":      "",
	} {
		var messages string
		for _, p := range outline.Survey(read(t, source)).NameProblems() {
			messages += p.Message.String()
		}
		if want == "" {
			assert.Empty(t, messages, source)
		}
		assert.Contains(t, messages, want, source)
	}

	f := read(t, "a = 1\nb = 2\nNprim- Nprim- Iprim\nprint a")
	assert.Equal(t, "a = 1\nb = 2\nNprim- Nprim- Iprim Nter-\"a\"\nLter\"a\" Oprint\nhalt\n", text(f))
	cells := lineStarting(t, f, "Lter").Cells
	assert.Equal(t, "Lter", outline.Survey(f).Trusted().At(cells[0]).String())
}

func TestAFormulaBorrowsFromTheLibrary(t *testing.T) {
	library := outline.Library{
		read(t, "title: twice\nblock twice(n)\n  return n + n"),
		read(t, "title: twice\nblock twice\n  Adup A+"),
	}
	for source, hasNames := range map[string]bool{"print twice(4)": true, "Nprim+\nprint twice(4)": false, "fork\nprint twice(4)": false} {
		f, err := library.Read(strings.NewReader(source))
		require.NoError(t, err)
		assert.Equal(t, "8\n", printed(t, f))
		assert.Equal(t, hasNames, f.Program.HasNames(), source)
	}
	e, err := library.Survey(read(t, "x = 3")).Rewrite("x = 3\nprint twice(x)")
	require.NoError(t, err)
	assert.Equal(t, "6\n", printed(t, e.File))
}

// BenchmarkNames has 100 names, which its lines use at random, and about 10,000 tiles.
func BenchmarkNames(b *testing.B) {
	for _, shape := range []struct {
		name          string
		lines, spread int
	}{{"far", 80, 100}, {"near", 950, 5}} {
		random := rand.New(rand.NewPCG(1, 0))
		var source strings.Builder
		for i := range 100 {
			fmt.Fprintf(&source, "v%d = %d\n", i, i)
		}
		for i := range shape.lines {
			name := func() string { return fmt.Sprint("v", i*(100-shape.spread)/shape.lines+random.IntN(shape.spread)) }
			if i%10 == 0 {
				fmt.Fprintf(&source, "if %s < 5\n  ", name())
			}
			fmt.Fprintf(&source, "%s += %s\n", name(), name())
		}
		f := read(b, source.String())
		b.Logf("%d tiles", f.Program.Grid.Len())
		statements := movableStatements(outline.Survey(f))

		b.Run(shape.name+"/outline", func(b *testing.B) {
			for b.Loop() {
				_, irregular := outline.Survey(f).Lines()
				require.NoError(b, irregular)
			}
		})
		b.Run(shape.name+"/insert", func(b *testing.B) {
			for b.Loop() {
				at := statements[random.IntN(len(statements))].pose
				_, err := outline.Survey(f).Insert(at, outline.Tiles(outline.Get(fmt.Sprint("v", random.IntN(100)))))
				require.NoError(b, err)
			}
		})
		b.Run(shape.name+"/remove", func(b *testing.B) {
			for b.Loop() {
				_, err := outline.Survey(f).Remove(selecting(f, statements[random.IntN(len(statements))].Cells...))
				require.NoError(b, err)
			}
		})
	}
}

func TestACallOnALineOfItsOwnDropsItsResult(t *testing.T) {
	source := "repeat 2\n  f(1)\nhalt\n\nblock f(n)\n  write n\n  repeat n\n    f(n - 1) # again\n  return 5\n"
	f := read(t, source)
	assert.Equal(t, "1010", printed(t, f))
	assert.Equal(t, source, text(f))
}

func TestBlocksMayComeBeforeTheMainPath(t *testing.T) {
	assert.Equal(t, "6\n", printed(t, read(t, "# Doubles.\nblock f(n):\n  return n * 2\nprint f(3)\nblock g\n  X")))
}

func TestTidyingDoesNotMendWrongLabelsUnasked(t *testing.T) {
	f := gridtest.File(t, `T1 Nter-"a" Iter"a" Iter"b" P2 Ster"b" Lter"a" Oprint H`)
	e, err := outline.Survey(f).TidyForReading()
	require.NoError(t, err)
	assert.Equal(t, "2\n", printed(t, e.File))
}
