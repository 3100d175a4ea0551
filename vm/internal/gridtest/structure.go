package gridtest

import "github.com/grid-programs/gridstudio/vm"

// This file generates structured programs. A method that lays code
// starts at a pose, nests to at most depth, and returns the pose after its code.

// structure nests loops, branches and calls, and repeats them for ever.
func (g *generator) structure() {
	at := g.lay(vm.Pose{}, "R")
	at = g.statements(at, 3)
	g.lay(at, "P0 U")
}

func (g *generator) statements(at vm.Pose, depth int) vm.Pose {
	for range 1 + g.IntN(4) {
		at = g.statement(at, depth)
	}
	return at
}

func (g *generator) statement(at vm.Pose, depth int) vm.Pose {
	switch n := g.IntN(10); {
	case g.forks && depth > 0 && g.oneIn(3):
		return g.fork(at, depth-1)
	case g.rewrites && g.oneIn(3):
		return g.lay(at, g.rewrite(at))
	case n < 3 && depth > 0:
		next, entry := g.island(at)
		end := g.construct(entry, depth-1)
		g.lay(end, g.pick("E Q"))
		return next
	case n < 6:
		const consumers = "Sprim Ssec Ster Sprim X B Sprim Ssec Oprint Gforward Gturn Gcolor"
		return g.lay(at, join(g.expression(2), g.pick(consumers)))
	case n < 8:
		in := g.anyOf(func(in vm.Instr) bool { return in.Info().Category == vm.List && in.Op() != vm.Store })
		return g.lay(at, in.String())
	}

	// The list changes while a value that was loaded from it may still be on DS.
	loads := join(g.expression(1), "Lsec", g.pick("Aswap Adup Aover A+"))
	change := g.pick("Ster X Cprimsec Dprim Nsec+")
	return g.lay(at, join(loads, change, "Sprim"))
}

// expression spells code that pushes a value.
func (g *generator) expression(depth int) string {
	switch n := g.IntN(10); {
	case depth == 0 || n < 2:
		return g.pick("Lprim Lsec Lter " + vm.Literal(g.value()).String())
	case g.IntN(100) < g.faultPercent:
		in := g.anyOf(func(in vm.Instr) bool { return in.Op() == vm.Calculate && in.String() != "Apow" })
		return join(g.expression(depth-1), g.expression(0), in.String())
	case n < 4:
		return join(g.expression(depth-1), g.pick("P1 P2 P3 P8 P-4"), g.pick("Amod Aidiv A*"))
	case n < 5:
		return join(g.expression(depth-1), g.pick("Anot Aneg Aabs"))
	}

	left := g.expression(depth - 1)
	right := g.expression(depth - 1)
	return join(left, right, g.pick("A+ A- A+ A- A< A<= A> A>= A== A!= Amin Aand"))
}

// construct lays a branch, a loop or a recursion, at the entry of an island.
func (g *generator) construct(entry vm.Pose, depth int) vm.Pose {
	at := g.lay(entry, g.expression(2))
	switch g.IntN(4) {
	case 0:
		return g.branch(at, depth)
	case 1:
		end := g.statements(at.Turned(1), depth)
		g.lay(end, join(g.expression(1), "E"))
		return g.lay(at, "W")
	case 2:
		end := g.statements(g.lay(at, "R"), depth)
		return g.lay(end, join(g.expression(1), "U"))
	}
	return g.recursion(at, entry)
}

// branch lays an F and its arms, of which the false one may return from the island.
func (g *generator) branch(at vm.Pose, depth int) vm.Pose {
	trueArm := g.lay(at.Turned(3), "X")
	trueArm = g.statements(trueArm, depth)
	g.lay(trueArm, "E")

	falseArm := g.statements(at.Turned(1), depth)
	g.lay(falseArm, g.pick("E E Q"))
	return g.lay(at, "F")
}

// recursion lays code that calls the island's entry again, for as long as a count in prim lasts.
func (g *generator) recursion(at, entry vm.Pose) vm.Pose {
	call := join(push(entry.Pos.X), "P0", push(int(entry.Heading)), "K")
	test := g.lay(at, "X Lprim P0 A>")
	g.lay(test.Turned(3), join("Lprim P1 A- Sprim", call, "X E"))
	g.lay(test.Turned(1), "X E")
	return g.lay(test, "F")
}

// fork lays a Y whose new IP calls some statements, once or for ever.
func (g *generator) fork(at vm.Pose, depth int) vm.Pose {
	next, entry := g.island(at)
	afterCall, body := g.island(entry.Turned(1))
	g.lay(afterCall, "H")
	g.lay(entry, join("Y", g.pick("B B J"), "E"))

	ending := "E"
	if g.oneIn(3) {
		body = g.lay(body, "R")
		ending = "P0 U E"
	}
	g.lay(g.statements(body, depth), ending)
	return next
}

// rewrite spells a Vget or a Vput. Half the time its cell is out of the way, and otherwise a little ahead on the path.
func (g *generator) rewrite(at vm.Pose) string {
	cell := vm.Pos{X: -7 - g.IntN(2), Y: 900}
	for range g.IntN(2) * (1 + g.IntN(9)) {
		cell = at.Pos
		at = at.Ahead()
	}

	address := join(push(cell.X), push(cell.Y))
	if g.oneIn(4) {
		return join(address, "Vget Oprint")
	}
	spelling := g.pick(`P"B" P"B" P"Nprim+" P"." P"P7" P"P\"a\"" P"P",Lprim,Aconcat P"BX",Lsec,P2,Amod,Achar`)
	return join(spelling, address, "Vput B B B")
}
