package outline_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"
	"strings"
)

// An evaluator runs the text of an outline directly, with ordinary variables. It shares no code with
// the outline's parser: Go's reads its formulas. It knows only what namesWriter writes.
type evaluator struct {
	shared  map[string]int64
	blocks  map[string]*line
	printed strings.Builder
}

// A line is a statement and the lines under it.
type line struct {
	text string
	body []*line
}

// A call holds the own names of a block that is running.
type call struct {
	own      map[string]int64
	result   int64
	returned bool
}

func evaluate(text string) string {
	e := &evaluator{shared: map[string]int64{}, blocks: map[string]*line{}}
	var main []*line
	rest := strings.Split(text, "\n")
	for _, l := range readLines(&rest, "") {
		if heading, isBlock := strings.CutPrefix(l.text, "block "); isBlock {
			name, _, _ := strings.Cut(heading, "(")
			e.blocks[name] = l
		} else {
			main = append(main, l)
		}
	}
	e.run(main, &call{own: e.shared})
	return e.printed.String()
}

func readLines(rest *[]string, indent string) (lines []*line) {
	for len(*rest) > 0 {
		text, isInside := strings.CutPrefix((*rest)[0], indent)
		if !isInside && text != "" {
			break
		}
		*rest = (*rest)[1:]
		if text != "" {
			lines = append(lines, &line{text: text, body: readLines(rest, indent+"  ")})
		}
	}
	return lines
}

func (e *evaluator) run(lines []*line, c *call) {
	tookBranch := false
	for _, l := range lines {
		if c.returned {
			return
		}
		keyword, rest, _ := strings.Cut(l.text, " ")
		switch keyword {
		case "halt", "<if":
		case "if":
			tookBranch = e.formula(rest, c) != 0
			if tookBranch {
				e.run(l.body, c)
			}
		case "else":
			if !tookBranch {
				e.run(l.body, c)
			}
		case "repeat":
			for range e.formula(rest, c) {
				e.run(l.body, c)
			}
		case "while":
			for !c.returned && e.formula(rest, c) != 0 {
				e.run(l.body, c)
			}
		case "return":
			c.result = e.formula(rest, c)
			c.returned = true
		case "print":
			fmt.Fprintln(&e.printed, e.formula(rest, c))
		default:
			e.assign(keyword, rest, c)
		}
	}
}

func (e *evaluator) assign(name, rest string, c *call) {
	operator, formula, _ := strings.Cut(rest, " ")
	if operator != "=" {
		formula = name + operator[:1] + "(" + formula + ")"
	}
	value := e.formula(formula, c)
	e.holder(name, c)[name] = value
}

func (e *evaluator) holder(name string, c *call) map[string]int64 {
	_, isOwn := c.own[name]
	if _, isShared := e.shared[name]; isShared && !isOwn {
		return e.shared
	}
	return c.own
}

func (e *evaluator) formula(text string, c *call) int64 {
	x, err := parser.ParseExpr(strings.ReplaceAll(text, " mod ", " % "))
	if err != nil {
		panic(fmt.Sprint(text, ": ", err))
	}
	return e.value(x, c)
}

func (e *evaluator) value(x ast.Expr, c *call) int64 {
	switch x := x.(type) {
	case *ast.ParenExpr:
		return e.value(x.X, c)
	case *ast.Ident:
		return e.holder(x.Name, c)[x.Name]
	case *ast.BinaryExpr:
		return calculate(e.value(x.X, c), x.Op, e.value(x.Y, c))
	case *ast.CallExpr:
		return e.call(x, c)
	}
	n, _ := strconv.ParseInt(x.(*ast.BasicLit).Value, 10, 64)
	return n
}

func (e *evaluator) call(x *ast.CallExpr, caller *call) int64 {
	block := e.blocks[x.Fun.(*ast.Ident).Name]
	_, inputs, _ := strings.Cut(strings.TrimSuffix(block.text, ")"), "(")
	callee := &call{own: map[string]int64{}}
	for i, input := range strings.Split(inputs, ", ") {
		callee.own[input] = e.value(x.Args[i], caller)
	}
	e.run(block.body, callee)
	return callee.result
}

func calculate(a int64, operator token.Token, b int64) int64 {
	switch operator {
	case token.ADD:
		return a + b
	case token.SUB:
		return a - b
	case token.REM:
		return (a%b + b) % b
	}
	if a < b {
		return 1
	}
	return 0
}
