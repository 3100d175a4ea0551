package gridtest

import "github.com/grid-programs/gridstudio/vm"

// realLiteral is mostly an ordinary one, and now and then cancels, overflows, underflows or is no real at all.
func (g *generator) realLiteral() string {
	if g.IntN(100) < g.odd {
		return g.pick("0.0 1e+200 -1e+200 1e-200 1 0 true 9007199254740993")
	}
	return g.pick("0.5 -0.5 0.25 0.1 -0.3 1.0 -1.0 1.5 -2")
}

// formulas loops over sums of products of reals, which the engine gives quicker forms from the second round on.
func (g *generator) formulas() {
	fill := ""
	for range 3 {
		fill += "P" + g.realLiteral() + " Iprim Sprim "
	}
	at := g.lay(vm.Pose{}, fill+"Msecprim Nsec- Mtersec Nter- R")
	for range 1 + g.IntN(4) {
		at = g.lay(at, g.formula(3)+" "+g.pick("Sprim Ssec Ster Sprim Ssec Ster X B"))
	}
	g.lay(at, "P0 U")
}

func (g *generator) formula(depth int) string {
	switch n := g.IntN(10); {
	case depth == 0 && n < 4:
		return "P" + g.realLiteral()
	case depth == 0:
		return g.pick("Lprim Lsec Lter")
	case n == 0: // one value read twice
		return g.formula(depth-1) + " Adup " + g.pick("A+ A- A*")
	case n == 1: // and read again later
		return g.formula(0) + " " + g.formula(depth-1) + " Adup Arot " + g.pick("A+ A- A*") + " A-"
	}
	return g.formula(g.IntN(depth)) + " " + g.formula(depth-1) + " " + g.pick("A* A* A* A* A+ A+ A+ A- A- A- A/ A<")
}
