package flow

import "github.com/grid-programs/gridstudio/vm"

// example returns a value that g may be, choosing a harmless one if it can.
func (g guess) example() vm.Value {
	switch {
	case g.constant:
		return g.value
	case g.types == text:
		return vm.Text("up")
	}
	return vm.Int(1)
}

// examples returns values that between them show how an operation treats g's
// types: wherever some value of a type is accepted, one of these is.
func (g guess) examples() []vm.Value {
	switch {
	case g.constant && isModest(g.value):
		return []vm.Value{g.value}
	case g.types == number:
		return exampleValues[:2]
	case g.types == text:
		return exampleValues[2:]
	}
	return exampleValues
}

var exampleValues = []vm.Value{vm.Int(1), vm.Int(0), vm.Text("a")}

// isModest reports whether calculating with v is sure to be quick.
func isModest(v vm.Value) bool {
	if v.Kind() == vm.String {
		return len(v.Content()) <= 64
	}
	_, fits := v.Int64()
	return fits || v.Kind() == vm.Real
}

// estimate asks the instruction itself what it makes of two operands, so that
// its rules are not written a second time. The fault, if any, is certain.
func estimate(in vm.Instr, a, b guess) (guess, *vm.Fault) {
	if in.String() == "Apow" && b.types == number && b.value.Float64() > 64 {
		b = guess{types: number}
	}
	exact := a.constant && b.constant && isModest(a.value) && isModest(b.value)
	var result guess
	var worst *vm.Fault
	for _, x := range a.examples() {
		for _, y := range b.examples() {
			switch v, fault := in.Calculate(x, y); {
			case fault == nil && exact:
				return exactly(v), nil
			case fault == nil:
				result.types |= typeOf(v)
			case worst == nil || worst.Kind == vm.Type:
				worst = fault
			}
		}
	}
	if result.types != 0 {
		return result, nil
	}
	// Other domain faults of an example say nothing about the real operand.
	if byZero := b.constant && in.Operands() == 2 && in.Info().Category == vm.Arithmetic; worst.Kind != vm.Type && !exact && !byZero {
		worst = nil
	}
	return guess{types: anything}, worst
}
