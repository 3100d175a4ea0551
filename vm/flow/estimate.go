package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// This file finds out what an instruction does to abstract values by running it on
// examples of them. That way the rules of the instructions are not written a second time.

// example returns a value that v may be. Where it has the choice, it takes one that a K accepts.
func (v abstractValue) example() vm.Value {
	switch {
	case v.constant:
		return v.value
	case v.types == text:
		return vm.Text("up")
	}
	return vm.Int(1)
}

// actionExample is example for an O or a G. Its string is one that Gcolor accepts.
func (v abstractValue) actionExample() vm.Value {
	switch {
	case v.isCheapConstant():
		return v.value
	case v.types == text:
		return vm.Text("red")
	}
	return vm.Int(1)
}

var (
	numberExamples = []vm.Value{vm.Int(1), vm.Int(0)}
	textExamples   = []vm.Value{vm.Text("a")}
	allExamples    = slices.Concat(numberExamples, textExamples)
)

// examples returns values that between them show how an A treats v's
// types: if it accepts some value of a type, it accepts one of these.
func (v abstractValue) examples() []vm.Value {
	switch {
	case v.isCheapConstant():
		return []vm.Value{v.value}
	case v.types == number:
		return numberExamples
	case v.types == text:
		return textExamples
	}
	return allExamples
}

// isCheapConstant reports whether v is a constant with which calculating is sure to be quick.
func (v abstractValue) isCheapConstant() bool {
	if !v.constant {
		return false
	}
	if v.value.Kind() == vm.String {
		return len(v.value.Content()) <= 64
	}
	_, fits := v.value.Int64()
	return fits || v.value.Kind() == vm.Real
}

// estimate returns what an A makes of two operands. It returns a fault only if that is certain.
func estimate(in vm.Instr, a, b abstractValue) (abstractValue, *vm.Fault) {
	if in.String() == "Apow" && b.types == number && b.value.Float64() > 64 {
		b = someOf(number) // too slow to try
	}
	exact := a.isCheapConstant() && b.isCheapConstant()

	var resultTypes typeSet
	var failure *vm.Fault // a type fault only if every example that failed gave one
	for _, x := range a.examples() {
		for _, y := range b.examples() {
			result, fault := in.Calculate(x, y)
			switch {
			case fault == nil && exact:
				return exactly(result), nil
			case fault == nil:
				resultTypes |= typeOf(result)
			case failure == nil || failure.Kind == vm.Type:
				failure = fault
			}
		}
	}
	if resultTypes != 0 {
		return someOf(resultTypes), nil
	}

	// Every example failed. A fault that is not about types says nothing of the real
	// operands, unless those are known or the second is to blame, as in a division by zero.
	secondToBlame := b.constant && in.Operands() == 2 && in.Info().Category == vm.Arithmetic
	if failure.Kind == vm.Type || exact || secondToBlame {
		return someOf(anything), failure
	}
	return someOf(anything), nil
}
