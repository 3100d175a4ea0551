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

// Programs generates random programs, structured ones, walks and formulas. A third have several IPs, or rewrite themselves.
func Programs() *rapid.Generator[gridfile.File] {
	return rapid.Custom(func(t *rapid.T) gridfile.File {
		g := generator{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))}
		g.forks = g.IntN(5) == 0
		g.rewrites = g.IntN(5) == 0
		g.odd = g.IntN(3) * 8
		[]func(){g.scatter, g.scatter, g.structure, g.structure, g.walk, g.formulas}[g.IntN(6)]()
		return gridfile.File{Program: vm.Program{Grid: g.grid.Grid().WithBlocks(g.blocks), UntilPops: g.IntN(2) == 0}, Setup: g.setup(), Script: vm.Script{Input: []vm.Value{vm.Int(3), vm.Text("a"), vm.Int(4)}, Keys: []string{"up", "", "b"}}}
	})
}

type generator struct {
	*rand.Rand
	grid            vm.Builder
	odd             int // the percentage of values and operations that tend to fault
	islands         int
	forks, rewrites bool
	blocks          []vm.Block
}

func (g *generator) value() vm.Value {
	switch n := g.IntN(100); {
	case n < g.odd:
		v, _ := vm.ParseValue(g.pick(`2.5 -0.5 0.0 3.0 1e+300 true false "" "a" "up" "héé" 18446744073709551616 -99999999999999999999`))
		return v
	case n < g.odd+6:
		return vm.Int([]int64{math.MaxInt64, math.MinInt64, 1 << 32, -1 << 31}[g.IntN(4)])
	}
	return vm.Int(g.Int64N(7) - 2)
}

func (g *generator) pick(words string) string {
	choices := strings.Fields(words)
	return choices[g.IntN(len(choices))]
}

func (g *generator) setup() (s vm.Setup) {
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

func (g *generator) anyOf(wanted func(vm.Instr) bool) vm.Instr {
	for all := instr.All(); ; {
		in := all[g.IntN(len(all))]
		if category := in.Info().Category; wanted(in) && (g.forks || category != vm.Parallel) && (g.rewrites || category != vm.Rewriting) {
			return in
		}
	}
}

// scatter fills a square with anything, inside a wall that turns the IP back.
func (g *generator) scatter() {
	radius := 2 + g.IntN(4)
	g.blocks = []vm.Block{{Name: "a", Entry: vm.Pose{Pos: vm.Pos{X: g.IntN(3), Y: -1}, Heading: vm.Heading(g.IntN(4))}}}
	for y := -radius; y <= radius; y++ {
		for x := -radius; x <= radius; x++ {
			var in vm.Instr
			switch n := g.IntN(100); {
			case n == 0:
			case max(x, -x, y, -y) == radius:
				in = vm.MustParse("T2")
			case n < 9 && g.forks:
				in = vm.MustParse(g.pick("Y Y Y J H"))
			case n < 25:
				in = vm.Literal(g.value())
			case n < 65:
				in = vm.MustParse(g.pick(`K"a" K"b" Q ` + "F W R U E E K T1 T3 T1 T3 B X Adup Aswap Aover Lprim Lsec A+ A- A<"))
			default:
				in = g.anyOf(func(in vm.Instr) bool { return g.odd > 0 || in.Info().Category != vm.Strings })
			}
			g.grid.Set(vm.Pos{X: x, Y: y}, in)
		}
	}
}

// structure nests loops, branches and calls, and repeats them for ever.
func (g *generator) structure() {
	at := g.lay(vm.Pose{}, "R")
	g.lay(g.statements(at, 3), "P0 U")
}

// fork lays a Y whose IP calls some statements, once or for ever.
func (g *generator) fork(at vm.Pose, depth int) vm.Pose {
	next, entry := g.island(at)
	child, body := g.island(entry.Turned(1))
	g.lay(child, "H")
	g.lay(entry, "Y "+g.pick("B B J")+" E")
	if g.IntN(3) == 0 {
		g.lay(g.statements(g.lay(body, "R"), depth), "P0 U E")
	} else {
		g.lay(g.statements(body, depth), "E")
	}
	return next
}

// rewrite spells a read or a write, of a cell out of the way or of one that may run.
func (g *generator) rewrite(near vm.Pose) string {
	cell := vm.Pos{X: -7 - g.IntN(2), Y: 900}
	for range g.IntN(2) * (1 + g.IntN(9)) {
		cell = near.Pos
		near = near.Ahead()
	}
	x := vm.Literal(vm.Int(int64(cell.X))).String()
	y := vm.Literal(vm.Int(int64(cell.Y))).String()
	if g.IntN(4) == 0 {
		return x + " " + y + " Vget Oprint"
	}
	spelling := g.pick(`P"B" P"B" P"Nprim+" P"." P"P7" P"P\"a\"" P"P",Lprim,Aconcat P"BX",Lsec,P2,Amod,Achar`)
	return strings.ReplaceAll(spelling, ",", " ") + " " + x + " " + y + " Vput B B B"
}

// walk uses the ring for variables, some of them reals, in a loop with a call and a branch.
func (g *generator) walk() {
	pointer := func() string { return g.pick("prim prim sec ter") }
	reach := func(op string) string {
		p := pointer()
		return strings.Repeat("N"+p+g.pick("+ -")+" ", g.IntN(4)) + op + p + " "
	}
	statements := func() (tiles string) {
		for range 1 + g.IntN(4) {
			tiles += reach("L") + g.pick("P0.5 P-3 P2.0 P1e300 Lsec Lter Lprim") + " " + g.pick("A+ A- A* A+ A- A/ A< A>= Aand Aor Amod Aidiv Aabs,Asqrt,A+") + " "
			if g.IntN(5) == 0 {
				tiles += g.pick("Iprim Dsec Mprimter Mtersec Cprimsec Csecter") + " "
			}
			tiles += reach("L") + reach("S") + reach("S")
		}
		return strings.ReplaceAll(tiles, ",", " ")
	}
	at, entry := g.island(g.lay(vm.Pose{}, "R "+statements()+reach("L")))
	g.lay(entry, statements()+"E")
	at = g.lay(at, "X "+reach("L")+reach("L")+g.pick("A< A== B"))
	for _, turn := range []int{1, 3} {
		g.lay(at.Turned(turn), "X "+statements()+"E")
	}
	g.lay(at, "F P0 U")
}

func (g *generator) lay(at vm.Pose, mnemonics string) vm.Pose {
	for word := range strings.FieldsSeq(mnemonics) {
		g.grid.Set(at.Pos, vm.MustParse(word))
		at = at.Ahead()
	}
	return at
}

// island lays a call to fresh ground, where a body has room to grow.
func (g *generator) island(at vm.Pose) (next, entry vm.Pose) {
	g.islands++
	entry = vm.Pose{Pos: vm.Pos{X: 1000 * g.islands}, Heading: vm.Heading(g.IntN(4))}
	if g.IntN(2) == 0 {
		name := entry.Pos.String()
		g.blocks = append(g.blocks, vm.Block{Name: name, Entry: entry})
		return g.lay(at, vm.CallOf(name).String()), entry
	}
	y := g.pick("P0 P0 P0 Lter,Lter,A!=") // sometimes hidden from constant folding
	return g.lay(at, "P"+vm.Int(int64(entry.Pos.X)).String()+" "+strings.ReplaceAll(y, ",", " ")+" P"+"0123"[entry.Heading:][:1]+" K"), entry
}

func (g *generator) expression(depth int) string {
	switch n := g.IntN(10); {
	case depth == 0 || n < 2:
		return g.pick("Lprim Lsec Lter " + vm.Literal(g.value()).String())
	case g.IntN(100) < g.odd:
		in := g.anyOf(func(in vm.Instr) bool { return in.Op() == vm.Calculate && in.String() != "Apow" })
		return g.expression(depth-1) + " " + g.expression(0) + " " + in.String()
	case n < 4:
		return g.expression(depth-1) + " " + g.pick("P1 P2 P3 P8 P-4") + " " + g.pick("Amod Aidiv A*")
	case n < 5:
		return g.expression(depth-1) + " " + g.pick("Anot Aneg Aabs")
	}
	return g.expression(depth-1) + " " + g.expression(depth-1) + " " + g.pick("A+ A- A+ A- A< A<= A> A>= A== A!= Amin Aand")
}

func (g *generator) statements(at vm.Pose, depth int) vm.Pose {
	for range 1 + g.IntN(4) {
		switch n := g.IntN(10); {
		case g.forks && depth > 0 && g.IntN(3) == 0:
			at = g.fork(at, depth-1)
		case g.rewrites && g.IntN(3) == 0:
			at = g.lay(at, g.rewrite(at))
		case n < 3 && depth > 0:
			var entry vm.Pose
			at, entry = g.island(at)
			g.lay(g.construct(entry, depth-1), g.pick("E Q"))
		case n < 6:
			at = g.lay(at, g.expression(2)+" "+g.pick("Sprim Ssec Ster Sprim X B Sprim Ssec Oprint Gforward Gturn Gcolor"))
		case n < 8:
			at = g.lay(at, g.anyOf(func(in vm.Instr) bool { return in.Info().Category == vm.List && in.Op() != vm.Store }).String())
		default:
			at = g.lay(at, g.expression(1)+" Lsec "+g.pick("Aswap Adup Aover A+")+" "+g.pick("Ster X Cprimsec Dprim Nsec+")+" Sprim")
		}
	}
	return at
}

func (g *generator) construct(at vm.Pose, depth int) vm.Pose {
	test := g.lay(at, g.expression(2))
	switch g.IntN(4) {
	case 0:
		g.lay(g.statements(g.lay(test.Turned(3), "X"), depth), "E")
		g.lay(g.statements(test.Turned(1), depth), g.pick("E E Q"))
		return g.lay(test, "F")
	case 1:
		g.lay(g.statements(test.Turned(1), depth), g.expression(1)+" E")
		return g.lay(test, "W")
	case 2:
		return g.lay(g.statements(g.lay(test, "R"), depth), g.expression(1)+" U")
	}
	// Recursion, while a count in prim lasts.
	x := vm.Int(int64(at.Pos.X)).String()
	heading := "0123"[at.Heading:][:1]
	test = g.lay(test, "X Lprim P0 A>")
	g.lay(test.Turned(3), "Lprim P1 A- Sprim P"+x+" P0 P"+heading+" K X E")
	g.lay(test.Turned(1), "X E")
	return g.lay(test, "F")
}
