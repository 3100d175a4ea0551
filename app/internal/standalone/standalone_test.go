package standalone

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const title = `Ana's "100%" $HOME <app>`

func app(t *testing.T, system string) App {
	executable := filepath.Join(t.TempDir(), "studio")
	require.NoError(t, os.WriteFile(executable, []byte("binary"), 0o600))
	return App{gridfile.File{Title: title, Lesson: gridfile.Lesson{Goal: "left out"}}, executable, system}
}

func TestEachSystemGetsItsLauncher(t *testing.T) {
	for system, want := range map[string][2]string{
		"linux":   {"out/ana-s-100-home-app.desktop", "out/ana-s-100-home-app"},
		"windows": {"out/ana-s-100-home-app.exe", "out/ana-s-100-home-app.exe"},
		"darwin":  {"out.app", "out.app/Contents/MacOS/ana-s-100-home-app"},
	} {
		dir := t.TempDir()
		launcher, err := app(t, system).Export(filepath.Join(dir, "out"))
		require.NoError(t, err)
		assert.Equal(t, filepath.Join(dir, want[0]), launcher)
		info, err := os.Stat(filepath.Join(dir, want[1]))
		require.NoError(t, err)
		assert.NotZero(t, info.Mode()&0o100)
		f, err := gridfile.Load(filepath.Join(dir, filepath.Dir(want[1]), programName))
		require.NoError(t, err)
		assert.True(t, f.Equal(gridfile.File{Title: title}))
	}
}

func TestAnExistingFolderIsLeftAlone(t *testing.T) {
	dir := t.TempDir()
	_, err := app(t, "linux").Export(dir)
	assert.ErrorContains(t, err, "already exists")
	assert.DirExists(t, dir)
}

func TestTitlesAndPathsStayText(t *testing.T) {
	entry := string(desktopEntry(title+"\nExec=x", `/a "b" $c/app`, "/i.png"))
	assert.Contains(t, entry, "\nName="+title+`\nExec=x`+"\n"+`Exec="/a \\"b\\" \\$c/app"`+"\n")
	assert.Contains(t, string(desktopEntry("t", "/100%/app", "")), `Exec=/bin/sh -c "exec \\"\\$0\\"" "/100%%/app"`)

	var list struct {
		Strings []string `xml:"dict>string"`
	}
	require.NoError(t, xml.Unmarshal(propertyList(title, "x"), &list))
	assert.Equal(t, title, list.Strings[0])
}
