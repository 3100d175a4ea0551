package gridtest

import (
	"math"
	"math/rand/v2"
	"strings"

	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// Programs generates programs in four styles: tiles scattered at random, nested loops and calls, walks
// along the ring, and formulas on reals. About a third may have several IPs or rewrite themselves.
func Programs() *rapid.Generator[gridfile.File] {
	return rapid.Custom(func(t *rapid.T) gridfile.File {
		seed := rapid.Uint64().Draw(t, "seed")
		g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
		return g.file()
	})
}

// A generator makes one random program. To spell is to return mnemonics, and to lay is to put them on the grid.
type generator struct {
	*rand.Rand
	faultPercent int  // the share of values and operations that tend to fault
	forks        bool // Y and J may be used
	rewrites     bool // Vget and Vput may be used

	grid    vm.Builder
	blocks  []vm.Block
	islands int // how many have been started
}

func (g *generator) file() gridfile.File {
	g.forks = g.oneIn(5)
	g.rewrites = g.oneIn(5)
	g.faultPercent = g.IntN(3) * 8

	styles := []func(){g.scatter, g.scatter, g.structure, g.structure, g.walk, g.formulas}
	layProgram := styles[g.IntN(len(styles))]
	layProgram()

	return gridfile.File{
		Program: vm.Program{Grid: g.grid.Grid().WithBlocks(g.blocks), UntilPops: g.oneIn(2)},
		Setup:   g.setup(),
		Script: vm.Script{
			Input: []vm.Value{vm.Int(3), vm.Text("a"), vm.Int(4)},
			Keys:  []string{"up", "", "b"},
		},
	}
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// pick returns one of some choices, which are separated by spaces. A choice that is repeated
// is more likely. A choice of several mnemonics has commas between them, which become spaces.
func (g *generator) pick(choices string) string {
	all := strings.Fields(choices)
	return strings.ReplaceAll(all[g.IntN(len(all))], ",", " ")
}

// join puts runs of mnemonics one after another.
func join(runs ...string) string { return strings.Join(runs, " ") }

// push spells the instruction that pushes an integer.
func push(n int) string { return vm.Literal(vm.Int(int64(n))).String() }

// value returns a small integer, or now and then one that is near overflow, or a value of another type.
func (g *generator) value() vm.Value {
	const unusual = `2.5 -0.5 0.0 3.0 1e+300 true false "" "a" "up" "héé" 18446744073709551616 -99999999999999999999`
	switch n := g.IntN(100); {
	case n < g.faultPercent:
		v, _ := vm.ParseValue(g.pick(unusual))
		return v
	case n < g.faultPercent+6:
		extremes := []int64{math.MaxInt64, math.MinInt64, 1 << 32, -1 << 31}
		return vm.Int(extremes[g.IntN(len(extremes))])
	}
	return vm.Int(g.Int64N(7) - 2)
}

func (g *generator) setup() vm.Setup {
	var s vm.Setup
	for range 1 + g.IntN(4) {
		s.List = append(s.List, g.value())
	}
	for range g.IntN(12) {
		s.Stack = append(s.Stack, g.value())
	}
	for p := range s.Pointers {
		s.Pointers[p] = g.IntN(len(s.List))
	}
	return s
}

// anyOf returns a random instruction that is wanted, and that this program may use.
func (g *generator) anyOf(wanted func(vm.Instr) bool) vm.Instr {
	all := instr.All()
	for {
		in := all[g.IntN(len(all))]
		if wanted(in) && g.mayUse(in) {
			return in
		}
	}
}

func (g *generator) mayUse(in vm.Instr) bool {
	switch in.Info().Category {
	case vm.Parallel:
		return g.forks
	case vm.Rewriting:
		return g.rewrites
	default:
		return true
	}
}

// lay puts mnemonics in a straight line, and returns the pose after the last.
func (g *generator) lay(at vm.Pose, mnemonics string) vm.Pose {
	for mnemonic := range strings.FieldsSeq(mnemonics) {
		g.grid.Set(at.Pos, vm.MustParse(mnemonic))
		at = at.Ahead()
	}
	return at
}

// island lays a call to a distant, empty part of the grid, where a body has room to grow.
// It returns the pose after the call, and the pose that is called.
func (g *generator) island(at vm.Pose) (next, entry vm.Pose) {
	g.islands++
	entry = vm.Pose{Pos: vm.Pos{X: 1000 * g.islands}, Heading: vm.Heading(g.IntN(4))}
	if g.oneIn(2) {
		name := entry.Pos.String()
		g.blocks = append(g.blocks, vm.Block{Name: name, Entry: entry})
		return g.lay(at, vm.CallOf(name).String()), entry
	}

	y := g.pick("P0 P0 P0 Lter,Lter,A!=") // always 0, but sometimes hidden from constant folding
	call := join(push(entry.Pos.X), y, push(int(entry.Heading)), "K")
	return g.lay(at, call), entry
}

// scatter fills a square with any tiles, inside a wall that turns the IP back.
func (g *generator) scatter() {
	radius := 2 + g.IntN(4)
	entry := vm.Pose{Pos: vm.Pos{X: g.IntN(3), Y: -1}, Heading: vm.Heading(g.IntN(4))}
	g.blocks = []vm.Block{{Name: "a", Entry: entry}}

	for y := -radius; y <= radius; y++ {
		for x := -radius; x <= radius; x++ {
			inWall := max(x, -x, y, -y) == radius
			g.grid.Set(vm.Pos{X: x, Y: y}, g.scatteredTile(inWall))
		}
	}
}

func (g *generator) scatteredTile(inWall bool) vm.Instr {
	switch n := g.IntN(100); {
	case n == 0:
		return vm.Instr{} // a hole to fall through
	case inWall:
		return vm.MustParse("T2")
	case n < 9 && g.forks:
		return vm.MustParse(g.pick("Y Y Y J H"))
	case n < 25:
		return vm.Literal(g.value())
	case n < 65:
		return vm.MustParse(g.pick(`K"a" K"b" Q F W R U E E K T1 T3 T1 T3 B X Adup Aswap Aover Lprim Lsec A+ A- A<`))
	}
	return g.anyOf(func(in vm.Instr) bool { return g.faultPercent > 0 || in.Info().Category != vm.Strings })
}

// walk uses the ring for variables, some of them reals, in a loop with a call and a branch.
func (g *generator) walk() {
	at := g.lay(vm.Pose{}, join("R", g.walkingStatements(), g.walkThen("L")))
	at, entry := g.island(at)
	g.lay(entry, join(g.walkingStatements(), "E"))

	at = g.lay(at, join("X", g.walkThen("L"), g.walkThen("L"), g.pick("A< A== B")))
	for _, turn := range []int{1, 3} {
		g.lay(at.Turned(turn), join("X", g.walkingStatements(), "E"))
	}
	g.lay(at, "F P0 U")
}

// walkThen spells a short walk of some pointer, and then an L or an S at that pointer.
func (g *generator) walkThen(letter string) string {
	p := g.pick("prim prim sec ter")
	hop := "N" + p + g.pick("+ -") + " "
	return strings.Repeat(hop, g.IntN(4)) + letter + p
}

// walkingStatements spells a few calculations on nodes that the pointers walk to.
func (g *generator) walkingStatements() string {
	var runs []string
	for range 1 + g.IntN(4) {
		left := g.walkThen("L")
		right := g.pick("P0.5 P-3 P2.0 P1e300 Lsec Lter Lprim")
		operation := g.pick("A+ A- A* A+ A- A/ A< A>= Aand Aor Amod Aidiv Aabs,Asqrt,A+")
		runs = append(runs, left, right, operation)

		if g.oneIn(5) {
			runs = append(runs, g.pick("Iprim Dsec Mprimter Mtersec Cprimsec Csecter"))
		}
		runs = append(runs, g.walkThen("L"), g.walkThen("S"), g.walkThen("S"))
	}
	return join(runs...)
}
