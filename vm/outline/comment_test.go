package outline_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const commented = `# top
print "a # not a comment" # inline
# print "commented out"
#
while prim # the loop
  # first
  Adup Aswap # two tiles
  Arot
  if sec # the branch
    # nothing yet
  # about the else
  else # beside it
    # inside it
    halt
    # after the halt
  # end of the loop
repeat # again
  # no body
# about the until
until ter # the test
fork # another
  print 1
  # end of the fork
call f
halt # done
# the end of main

# help
block f # beside the heading
  # about its first line
  clear # beside that
  ## the end of f
`

func TestCommentsComeBackWhereTheyWere(t *testing.T) {
	f := read(t, commented)
	assert.Equal(t, commented, text(f))
	assert.Equal(t, "help\nbeside the heading", outline.Survey(f).Blocks()[0].Help)

	tidied, err := outline.Survey(f).Tidy()
	require.NoError(t, err)
	saved := gridtest.File(t, rows(tidied.File).String())
	assert.Equal(t, commented, text(saved))

	typed, err := outline.Survey(read(t, "halt")).Rewrite(commented)
	require.NoError(t, err)
	assert.Equal(t, commented, text(typed.File))
}

func TestACommentAtTheEndComesBeforeTheAddedHalt(t *testing.T) {
	const typed = "# top\nprint \"a\" # inline\n# middle\nprint \"b\"\n# last\n"
	assert.Equal(t, typed+"halt\n", text(read(t, typed)))
	assert.Equal(t, "# only this\nhalt\n", text(read(t, "# only this")))
}

func TestAFilesOwnCommentsStayAboveItsKeys(t *testing.T) {
	for _, typed := range []string{"# mine\nlist: 1\n\n# first\nhalt\n", "# mine\ngrid 1\n\n# first\nhalt\n"} {
		f := read(t, typed)
		assert.Equal(t, []string{"mine"}, f.Comments)
		back, err := outline.Format(f)
		require.NoError(t, err)
		assert.Equal(t, typed, string(back))
	}
}

func TestAProgramShownAsTilesKeepsNotesAndComments(t *testing.T) {
	f := gridtest.File(t, "# mine\nnote: 1 0 here\nT1 Lprim Lprim Lprim K")
	data, err := outline.Format(f)
	require.NoError(t, err)
	assert.True(t, f.Equal(read(t, string(data))), "%s", data)

	e, err := outline.Survey(f).Rewrite("# new\n" + text(f))
	require.NoError(t, err)
	assert.Equal(t, []string{"new", "mine"}, e.File.Comments)
	assert.Equal(t, f.Notes, e.File.Notes)
}

var commentWord = regexp.MustCompile(`# c\d+`)

func TestNoCommentIsEverLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var typed strings.Builder
		source := structured(t)
		for i, line := range strings.Split(text(source), "\n") {
			if rapid.Bool().Draw(t, "above") {
				fmt.Fprintf(&typed, "%s# c%d\n", strings.Repeat(" ", rapid.IntRange(0, 8).Draw(t, "indent")), 2*i)
			}
			if rapid.Bool().Draw(t, "beside") {
				line += fmt.Sprint(" # c", 2*i+1)
			}
			typed.WriteString(line + "\n")
		}
		// What a block takes and gives, and so how it may be called, depends on what U does.
		target := structured(t)
		target.Program.UntilPops = source.Program.UntilPops
		until := map[bool]string{true: "until: pop\n"}[source.Program.UntilPops]
		e, err := outline.Survey(target).Rewrite(typed.String())
		require.NoError(t, err)
		shown := text(e.File)
		require.Equal(t, commentWord.FindAllString(typed.String(), -1), commentWord.FindAllString(shown, -1), shown)

		tidied, err := outline.Survey(e.File).Tidy()
		require.NoError(t, err)
		require.Equal(t, shown, text(tidied.File))
		require.Equal(t, shown, text(read(t, until+shown)))
	})
}

func TestApplyingTheTextUnchangedLeavesEveryNoteOnItsTile(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := marked(structured(t))
		e, err := outline.Survey(f).Rewrite(text(f))
		require.NoError(t, err)
		require.Equal(t, f.Notes, e.File.Notes, text(f))
	})
}

const annotatedFile = `block: 3 5 right helper
note: 0 0 NOTE-ONE
note: 0 2 NOTE-TWO
note: 3 5 HELP-TEXT
break: 0 2 hits 3
case: block: "helper" printed: "three\n"
at 0 0
H . . P"three" Oprint Q
K"helper"
Oprint
P"two"
Oprint
P"one"`

func rewritten(t *testing.T, replacements ...string) gridfile.File {
	f := gridtest.File(t, annotatedFile)
	e, err := outline.Survey(f).Rewrite(strings.NewReplacer(replacements...).Replace(text(f)))
	require.NoError(t, err)
	return e.File
}

// marksByTile spells each note and breakpoint with the tile that it is on.
func marksByTile(f gridfile.File) (marks []string) {
	for cell, note := range f.Notes {
		marks = append(marks, fmt.Sprint(f.Program.Grid.At(cell), " ", note))
	}
	for cell, b := range f.Breakpoints {
		marks = append(marks, fmt.Sprint(f.Program.Grid.At(cell), " hits ", b.Hits))
	}
	return marks
}

func TestChangingAndRenamingKeepNotesBreakpointsAndCases(t *testing.T) {
	f := rewritten(t, `"one"`, `"one!"`, `"two"`, `prim + 2`, "helper", "aide")
	assert.ElementsMatch(t, []string{`P"one!" NOTE-ONE`, "Lprim NOTE-TWO", `P"three" HELP-TEXT`, "Lprim hits 3"}, marksByTile(f))
	assert.Equal(t, "HELP-TEXT", outline.Survey(f).Blocks()[0].Help)
	assert.Equal(t, "aide", f.Cases[0].Script.Block)
}

func TestDeletingALineOrACommentDeletesItsMarks(t *testing.T) {
	f := rewritten(t, "# NOTE-TWO\nprint \"two\"\n", "", "# NOTE-ONE\n", "")
	assert.Equal(t, []string{`P"three" HELP-TEXT`}, marksByTile(f))
}

func TestAnUnrelatedBlockIsNoRename(t *testing.T) {
	f := rewritten(t, "helper", "other", `print "three"`, "forward 10\n  turn 90")
	assert.Equal(t, "helper", f.Cases[0].Script.Block)
}

func TestMergingTwoEditsOfAText(t *testing.T) {
	for _, c := range []struct {
		typed, grid, want string
		clash             bool
	}{
		{"a|b|c", "a|B|c", "a|B|c", false},
		{"A|b|c", "a|B|c", "A|B|c", false},
		{"a|b|x|c", "b|c|y", "b|x|c|y", false},
		{"a|x|b|c", "a|y|b|c", "a|y|x|b|c", false},
		{"a|B|c", "a|B|c", "a|B|c", false},
		{"A|  x|c", "a|y|c", "A|y|  # x|c", true},
		{"a|x|c", "a|c", "a|# x|c", true},
	} {
		lines := strings.NewReplacer("|", "\n").Replace
		merged, clash := outline.Merge(lines("a|b|c"), lines(c.typed), lines(c.grid))
		assert.Equal(t, lines(c.want), merged, "%+v", c)
		assert.Equal(t, c.clash, clash, "%+v", c)
	}
}
