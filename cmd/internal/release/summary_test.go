package release

import (
	"fmt"
	"go/constant"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A summary is the module's exported API as one Go package of declarations, in
// which vm.Pos is Vm_Pos. apidiff takes a type that has moved to another package
// for a new one, so a type is named after its alias, if it has one.
type summary struct {
	names   map[string]string // by path and name
	imports map[string]bool
	lines   []string
}

func key(o types.Object) string { return o.Pkg().Path() + "." + o.Name() }

func flat(o types.Object) string {
	pkg := path.Base(o.Pkg().Path())
	return strings.ToUpper(pkg[:1]) + pkg[1:] + "_" + o.Name()
}

func summarise(packages []*types.Package) string {
	s := summary{names: map[string]string{}, imports: map[string]bool{}}
	var objects []types.Object
	for _, pkg := range packages {
		for _, name := range pkg.Scope().Names() {
			if o := pkg.Scope().Lookup(name); o.Exported() {
				objects, s.names[key(o)] = append(objects, o), flat(o)
			}
		}
	}
	for _, o := range objects {
		if alias, ok := o.Type().(*types.Alias); ok && alias.Obj() == o {
			if named, ok := types.Unalias(alias).(*types.Named); ok && strings.HasPrefix(named.Obj().Pkg().Path(), module) {
				s.names[key(named.Obj())] = flat(o)
			}
		}
	}
	for _, o := range objects {
		s.declare(o)
	}
	text := "package api\n\n"
	for _, imported := range slices.Sorted(maps.Keys(s.imports)) {
		text += fmt.Sprintf("import %q\n", imported)
	}
	return text + "\n" + strings.Join(s.lines, "\n") + "\n"
}

var ownName = regexp.MustCompile(regexp.QuoteMeta(module) + `[\w/]*\.\w+`)

func (s *summary) spell(t types.Type) string {
	text := types.TypeString(t, func(p *types.Package) string {
		if strings.HasPrefix(p.Path(), module) {
			return p.Path()
		}
		s.imports[p.Path()] = true
		return p.Name()
	})
	// A type that callers cannot name stays as it is, and fails to compile.
	return ownName.ReplaceAllStringFunc(text, func(name string) string {
		if flattened, ok := s.names[name]; ok {
			return flattened
		}
		return name
	})
}

func (s *summary) add(words ...string) { s.lines = append(s.lines, strings.Join(words, " ")) }

func (s *summary) signature(f types.Object) string {
	return f.Name() + strings.TrimPrefix(s.spell(f.Type()), "func")
}

// spellConstant spells a value exactly, and a float so that it is read back as a float.
func spellConstant(v constant.Value) string {
	exact := v.ExactString()
	if v.Kind() != constant.Float {
		return exact
	}
	if strings.Contains(exact, "/") {
		return exact + ".0"
	}
	if f, fits := constant.Float64Val(v); fits {
		return strconv.FormatFloat(f, 'x', -1, 64) // a decimal would be rounded
	}
	if strings.Contains(exact, ".") {
		return exact
	}
	return exact + ".0"
}

func (s *summary) declare(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		typed := s.spell(o.Type())
		if strings.HasPrefix(typed, "untyped") {
			typed = ""
		}
		s.add("const", strings.TrimSpace(flat(o)+" "+typed), "=", spellConstant(o.Val()))
	case *types.Var:
		s.add("var", flat(o), s.spell(o.Type()))
	case *types.Func:
		s.add("func", flat(o)+strings.TrimPrefix(s.signature(o), o.Name()), "{}")
	case *types.TypeName:
		if named, ok := types.Unalias(o.Type()).(*types.Named); ok && s.names[key(named.Obj())] == flat(o) {
			s.define(flat(o), named)
		} else {
			s.add("type", flat(o), "=", s.spell(types.Unalias(o.Type())))
		}
	}
}

func (s *summary) define(name string, t *types.Named) {
	s.add("type", name, s.shape(t.Underlying()))
	if types.IsInterface(t) {
		return
	}
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if m := selection.Obj(); m.Exported() && strings.HasPrefix(m.Pkg().Path(), module) {
			receiver := "(*" + name + ")"
			if types.NewMethodSet(t).Lookup(m.Pkg(), m.Name()) != nil {
				receiver = "(" + name + ")"
			}
			s.add("func", receiver, s.signature(m))
		}
	}
}

// shape leaves of the private fields only whether they can be compared.
func (s *summary) shape(t types.Type) string {
	fields, ok := t.(*types.Struct)
	if !ok {
		return s.spell(t)
	}
	var parts []string
	private := ""
	for i := range fields.NumFields() {
		switch f := fields.Field(i); {
		case f.Exported() && f.Embedded():
			parts = append(parts, s.spell(f.Type()))
		case f.Exported():
			parts = append(parts, strings.TrimSuffix(f.Name()+" "+s.spell(f.Type())+" `"+fields.Tag(i)+"`", " ``"))
		case !types.Comparable(f.Type()):
			private = "_ func()"
		case private == "":
			private = "_ int"
		}
	}
	return "struct{" + strings.TrimSuffix(strings.Join(append(parts, private), "; "), "; ") + "}"
}
