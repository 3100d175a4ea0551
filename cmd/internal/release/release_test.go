// Package release holds the exported API to that of every released commit.
package release

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

const module = "github.com/grid-programs/gridstudio"

var (
	record = flag.String("record", "", "store the API as that of this released `commit`")
	tree   = flag.String("tree", "../../..", "the `checkout` to read")
)

// unkeyed are the structs that callers write without field names.
var unkeyed = []string{"Vm_Pos", "Vm_Pose", "Vm_Rect", "Vm_Frame", "Vm_Program", "Vm_Setup"}

type importer map[string]*types.Package

func (i importer) Import(path string) (*types.Package, error) { return i[path], nil }

func load(t *testing.T) (api string, imports importer) {
	loaded, err := packages.Load(&packages.Config{Dir: *tree, Mode: packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedDeps}, "./...")
	require.NoError(t, err)
	imports = importer{}
	var public []*types.Package
	for p := range packages.Postorder(loaded) {
		require.Empty(t, p.Errors)
		if imports[p.PkgPath] = p.Types; strings.HasPrefix(p.PkgPath, module) && p.Name != "main" && !strings.Contains(p.PkgPath, "/internal") {
			public = append(public, p.Types)
		}
	}
	slices.SortFunc(public, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	return summarise(public), imports
}

func breaks(t *testing.T, imports importer, released, now string) (found []string) {
	check := func(source string) *types.Package {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "api.go", source, 0)
		require.NoError(t, err)
		pkg, err := (&types.Config{Importer: imports, IgnoreFuncBodies: true}).Check("api", files, []*ast.File{file}, nil)
		require.NoError(t, err)
		return pkg
	}
	before, after := check(released), check(now)
	for _, change := range apidiff.Changes(before, after).Changes {
		if !change.Compatible {
			found = append(found, change.Message)
		}
	}
	for _, name := range unkeyed {
		if o := after.Scope().Lookup(name); o == nil || o.Type().Underlying().String() != before.Scope().Lookup(name).Type().Underlying().String() {
			found = append(found, name+" has changed shape")
		}
	}
	return found
}

func TestReleasedProgramsKeepCompiling(t *testing.T) {
	api, imports := load(t)
	if *record != "" {
		require.NoError(t, os.WriteFile(filepath.Join("testdata", *record+".api"), []byte(api), 0o600))
	}
	releases, err := filepath.Glob("testdata/*.api")
	require.NoError(t, err)
	require.NotEmpty(t, releases)
	for _, release := range releases {
		released, err := os.ReadFile(release)
		require.NoError(t, err)
		assert.Empty(t, breaks(t, imports, string(released), api), release)
	}

	for old, changed := range map[string]string{
		"func Vm_Int(n int64)":            "func Vm_Int(n int32)",
		"const Vm_Halt Vm_Op = 2":         "const Vm_Halt Vm_Op = 99",
		"type Vm_Pos struct{X int; Y int": "type Vm_Pos struct{X int; Y int; Z int",
	} {
		assert.NotEmpty(t, breaks(t, imports, api, strings.Replace(api, old, changed, 1)), "%s would go unnoticed", changed)
	}
}
