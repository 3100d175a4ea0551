// Package arith is the rule of each A operation.
package arith

import "math"

// The operations, but for the comparisons, which are each a [Relation].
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
