// Package arith defines what each A operation computes. The stepper, the engine and the
// flow analysis all get their results and their faults from here.
//
// A number is small if it is an integer that fits an int64 or a Boolean, big if it is any
// other integer, and real if it is a float64. Small and big numbers are integral. Most
// operations try machine arithmetic first, and fall back on math/big when that would
// overflow or round more than once.
package arith

import "math"

// The operations. The comparisons are not here, because each is a [Relation].
var (
	Add         = numeric(addition.apply)
	Subtract    = numeric(subtraction.apply)
	Multiply    = numeric(multiplication.apply)
	Divide      = dividing(divide)
	Modulo      = dividing(modulo)
	FloorDivide = dividing(floorDivide)
	Power       = numeric(power)
	Negate      = numeric(negate)
	Absolute    = numeric(absolute)
	Minimum     = extreme(-1)
	Maximum     = extreme(1)
	Floor       = roundWith(math.Floor)
	Ceiling     = roundWith(math.Ceil)
	SquareRoot  = numeric(squareRoot)
	Sine        = periodic(math.Sin)
	Cosine      = periodic(math.Cos)
	Exponential = numeric(exponential)
	Logarithm   = numeric(logarithm)
	Not         = logical(func(a, _ bool) bool { return !a })
	And         = logical(func(a, b bool) bool { return a && b })
	Or          = logical(func(a, b bool) bool { return a || b })
	Concatenate = Calculation(concatenate)
	Length      = Calculation(length)
	CharacterAt = Calculation(characterAt)
	CodePoint   = Calculation(codePoint)
	Character   = numeric(character)
)
