package i18n

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
)

var verb = regexp.MustCompile(`%(\[\d])?[sdq]`)

// formatArgument says which argument of a function is the ID of a message.
var formatArgument = map[string]int{"phrase.New": 0, "say": 0, "i18n.T": 0, "phrase.Plural": 2, "i18n.Plural": 2}

// englishTexts gathers every format string in the source, and the samples' prose.
func englishTexts(t *testing.T) map[string]bool {
	texts := map[string]bool{}
	add := func(all ...string) {
		for _, text := range all {
			if regexp.MustCompile(`[A-Za-z]{2}`).MatchString(verb.ReplaceAllString(text, "")) {
				texts[text] = true
			}
		}
	}
	require.NoError(t, filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			format, translates := formatArgument[types.ExprString(call.Fun)]
			if !translates {
				continue
			}
			if literal, ok := call.Args[format].(*ast.BasicLit); ok {
				text, _ := strconv.Unquote(literal.Value)
				add(text)
			}
		}
		return nil
	}))
	for _, name := range append(samples.Names(), samples.LessonNames()...) {
		f, err := samples.Named(name)
		require.NoError(t, err)
		add(slices.Concat([]string{f.Title, f.About, f.Lesson.Goal}, f.Lesson.Hints, slices.Collect(maps.Values(f.Notes)))...)
	}
	for _, f := range samples.Library() {
		add(slices.Collect(maps.Values(f.Notes))...)
	}
	return texts
}

func TestSpanishCoversEveryTextWithTheSameVerbs(t *testing.T) {
	messages, err := readCatalogue(assets.Spanish, assets.SpanishPlurals)
	require.NoError(t, err)
	catalogue := map[string]string{}
	for _, message := range messages {
		catalogue[message.ID] = message.Other
		if message.One != "" {
			assert.Equal(t, verb.FindAllString(message.ID, -1), verb.FindAllString(message.One, -1), message.ID)
		}
	}
	texts := englishTexts(t)
	Use(Spanish)
	defer Use(English)
	for _, english := range slices.Sorted(maps.Keys(texts)) {
		spanish, ok := catalogue[english]
		if !ok {
			t.Errorf("missing: %q", english)
			continue
		}
		assert.Equal(t, verb.FindAllString(english, -1), verb.FindAllString(spanish, -1), english)
		assert.Equal(t, spanish, Translate(english))
	}
	for english := range catalogue {
		assert.True(t, texts[english], "unused: %q", english)
	}
}

func TestFaultsAndSystemErrorsAreTranslated(t *testing.T) {
	m, err := vm.New(vm.Program{Grid: vm.Grid{}.With(vm.Pos{}, vm.MustParse("B"))}, vm.Setup{})
	require.NoError(t, err)
	m.Step()
	Use(Spanish)
	assert.Equal(t, "B en (0,0): envió el IP hacia arriba, a (0,1), que está vacía", Explain(m.Fault()))
	assert.Equal(t, "{{.Mine}}", Translate("{{.Mine}}"))
	Use(English)
	assert.Equal(t, "the disk is full", Explain(&fs.PathError{Op: "write", Path: "x", Err: syscall.ENOSPC}))
}

func TestPluralsFollowTheLanguagesRules(t *testing.T) {
	steps := func(n int) string { return Plural(n, "%d step", "%d steps", n) }
	Use(Spanish)
	assert.Equal(t, []string{"0 pasos", "1 paso", "1000000 pasos"}, []string{steps(0), steps(1), steps(1_000_000)})
	Use(English)
	assert.Equal(t, []string{"0 steps", "1 step"}, []string{steps(0), steps(1)})
}

func TestChoosingALanguageLeavesTheEnvironmentAlone(t *testing.T) {
	before := os.Environ()
	Use(Spanish)
	Use(English)
	assert.Equal(t, before, os.Environ())
}
