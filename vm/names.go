package vm

import (
	"github.com/grid-programs/gridstudio/vm/grid"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/plane"
	"github.com/grid-programs/gridstudio/vm/value"
)

// This file gives the layers below their names in this package, so that a
// program needs one import. Their methods are documented where they are defined.

// A Value is an integer, a real, a Boolean or a string: see [value.Value].
//
// Its methods, which "go doc ./vm/value Value" explains, are Abridged, Compare,
// Content, Equal, Float64, Int64, Kind, String and Truthy.
type Value = value.Value

// Kind is the type of a value.
type Kind = value.Kind

// The four kinds of value.
const (
	Integer = value.Integer
	Real    = value.Real
	Boolean = value.Boolean
	String  = value.String
)

// Int returns an integer value.
func Int(n int64) Value { return value.Int(n) }

// Bool returns a Boolean value.
func Bool(b bool) Value { return value.Bool(b) }

// Float returns a real value. It reports false if f is infinite or NaN.
func Float(f float64) (Value, bool) { return value.Float(f) }

// Text returns a string value. Bytes that are not UTF-8 become U+FFFD.
func Text(s string) Value { return value.Text(s) }

// ParseValue reads the spelling of one value.
func ParseValue(s string) (Value, error) { return value.Parse(s) }

// Pos is the address of a cell: see [plane.Pos].
type Pos = plane.Pos

// Rect is a rectangle of cells: see [plane.Rect].
type Rect = plane.Rect

// Heading is a direction of travel: see [plane.Heading].
type Heading = plane.Heading

// A Pose is a cell and a heading: see [plane.Pose].
type Pose = plane.Pose

// The four headings, clockwise.
const (
	Up    = plane.Up
	Right = plane.Right
	Down  = plane.Down
	Left  = plane.Left
)

// MaxCoord bounds both coordinates of every cell, in both directions.
const MaxCoord = plane.MaxCoord

// Everywhere returns the rectangle of all cells in range.
func Everywhere() Rect { return plane.Everywhere() }

// Span returns the smallest rectangle that holds a and b.
func Span(a, b Pos) Rect { return plane.Span(a, b) }

// A Grid maps cells to instructions, and is immutable: see [grid.Grid].
//
// Its methods, which "go doc ./vm/grid Grid" explains, are All, At, Blocks,
// Bounds, Edit, Entry, Equal, Has, HasLabels, IsCore, Len, NodeNames, Patches, With,
// WithBlocks, WithNodeNames and Within.
type Grid = grid.Grid

// A Block gives a Name to an Entry, the pose at which a call of that name starts.
type Block = grid.Block

// A Builder makes many edits to a grid: see [grid.Builder].
type Builder = grid.Builder

// A Patch summarises a square of a grid: see [grid.Patch].
type Patch = grid.Patch

// An Instr is what a cell holds: see [instr.Instr].
//
// Its methods, which "go doc ./vm/instr Instr" explains, are Action, Amount,
// Arity, Bare, Brief, Calculate, Callee, Equal, Info, IsCore, IsEmpty, IsLaid, Keeping,
// Label, Labelled, Op, Operands, Pointers, Role, Shuffle, String and Value.
type Instr = instr.Instr

// NodeNames gives names to nodes of a setup's list: see [instr.NodeNames].
type NodeNames = instr.NodeNames

// Op is an instruction without its operands.
type Op = instr.Op

// Pointer names one of the three pointers into the list.
type Pointer = instr.Pointer

// Category groups instructions that do related things.
type Category = instr.Category

// Info describes an instruction to a person: see [instr.Info].
type Info = instr.Info

// A Fault is an abnormal end of a run: see [instr.Fault].
type Fault = instr.Fault

// FaultKind says why a run ended badly.
type FaultKind = instr.FaultKind

// The instructions. [instr.Op] gives the paper's letter of each.
const (
	Empty     = instr.Empty
	Blank     = instr.Blank
	Halt      = instr.Halt
	If        = instr.If
	While     = instr.While
	Repeat    = instr.Repeat
	Until     = instr.Until
	End       = instr.End
	Call      = instr.Call
	Turn      = instr.Turn
	Push      = instr.Push
	Pop       = instr.Pop
	Calculate = instr.Calculate
	Load      = instr.Load
	Store     = instr.Store
	Insert    = instr.Insert
	Delete    = instr.Delete
	Move      = instr.Move
	Copy      = instr.Copy
	Next      = instr.Next
	CallBlock = instr.CallBlock
	Return    = instr.Return
	Outside   = instr.Outside
	Pen       = instr.Pen
	Fork      = instr.Fork
	Join      = instr.Join
	Get       = instr.Get
	Put       = instr.Put
)

// The three pointers.
const (
	Prim = instr.Prim
	Sec  = instr.Sec
	Ter  = instr.Ter
)

// The categories, in the order of the table.
const (
	Control    = instr.Control
	Turns      = instr.Turns
	Constants  = instr.Constants
	Stack      = instr.Stack
	Arithmetic = instr.Arithmetic
	Comparison = instr.Comparison
	Logic      = instr.Logic
	Strings    = instr.Strings
	List       = instr.List
	Blocks     = instr.Blocks
	Console    = instr.Console
	Drawing    = instr.Drawing
	Parallel   = instr.Parallel
	Rewriting  = instr.Rewriting
)

// The kinds of fault.
const (
	OffGrid   = instr.OffGrid
	Underflow = instr.Underflow
	Type      = instr.Type
	Domain    = instr.Domain
	TooLarge  = instr.TooLarge
	NoInput   = instr.NoInput
)

// Pointers returns prim, sec and ter.
func Pointers() [3]Pointer { return instr.Pointers() }

// Instructions returns every core instruction, in the order of the reference.
func Instructions() []Instr { return instr.Instructions() }

// CallOf returns the instruction that calls a named block.
func CallOf(name string) Instr { return instr.CallOf(name) }

// Literal returns the instruction that pushes v.
func Literal(v Value) Instr { return instr.Literal(v) }

// Parse reads a mnemonic, in any letter case.
func Parse(mnemonic string) (Instr, error) { return instr.Parse(mnemonic) }

// MustParse is [Parse] for mnemonics written in source code. It panics on a bad one.
func MustParse(mnemonic string) Instr { return instr.MustParse(mnemonic) }
