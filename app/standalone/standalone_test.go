package standalone

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const title = `Ana's "100%" $HOME <app>`

func named(title string) App { return App{File: gridfile.File{Title: title}} }

func snake(t *testing.T) App {
	f, err := samples.Named("snake")
	require.NoError(t, err)
	f.Title = title
	return App{f, DrawIcon(t.Context(), f)}
}

func TestAnAppFindsItselfWhereverItIsPut(t *testing.T) {
	a := snake(t)
	want := a.File
	want.Cases = nil
	for system, inside := range map[string]string{"linux": "", "darwin": "Contents/MacOS/" + a.ID()} {
		path, err := a.Export(Studio{system, []byte("binary")}, filepath.Join(t.TempDir(), "out"))
		require.NoError(t, err)
		moved := filepath.Join(t.TempDir(), "elsewhere")
		require.NoError(t, os.Rename(path, moved))
		found, isApp, err := In(filepath.Join(moved, inside))
		require.NoError(t, err)
		assert.True(t, isApp && found.File.Equal(want), system)
		assert.Equal(t, a.Icon, found.Icon)
	}
}

// The first release put the program beside the executable.
func TestAFolderOfTheFirstReleaseStillOpens(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, writeAll(dir, file{"app", []byte("binary"), 0o777}))
	_, isApp, _ := In(filepath.Join(dir, "app"))
	assert.False(t, isApp)
	require.NoError(t, writeAll(dir, file{"program.gridapp", []byte("grid 1\ntitle: Old\n\nat 0 0\nH\n"), 0o666}))
	found, isApp, err := In(filepath.Join(dir, "app"))
	require.NoError(t, err)
	assert.True(t, isApp)
	assert.Equal(t, "Old", found.Name())
}

func TestOnlyTheStudioIsTakenForIt(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	_, err = ReadStudio(self)
	assert.ErrorContains(t, err, "is not the program gridstudio")
}

func TestEveryTitleGetsASafeIDOfItsOwn(t *testing.T) {
	seen := map[string]bool{}
	for _, title := range []string{"Snake", "Snake!", "Snake?", "a b", "a-b", "Año", "Ano", "蛇", "龍", "../..", "", "CON", "x\ny", strings.Repeat("é", 999), title} {
		id := named(title).ID()
		assert.Regexp(t, `^gridapp-[a-z0-9][a-z0-9-]{0,70}$`, id)
		assert.False(t, seen[id], id)
		seen[id] = true
	}
	assert.Equal(t, "gridapp-snake", named("Snake").ID())
	assert.Equal(t, "con-app", FileName("CON"))
}

func TestTitlesAndPathsStayText(t *testing.T) {
	entry := string(named(title+"\nExec=x").desktopEntry(`/a "b" $c/app`, "/i.png"))
	assert.Contains(t, entry, "\nName="+title+" Exec=x\n")
	assert.Contains(t, entry, "\n"+`Exec="/a \\"b\\" \\$c/app"`+"\n")
	assert.Contains(t, string(named("t").desktopEntry("/100%/app", "")), `Exec=/bin/sh -c "exec \\"\\$0\\"" "/100%%/app"`)

	var list struct {
		Strings []string `xml:"dict>string"`
	}
	require.NoError(t, xml.Unmarshal(named(title).propertyList(), &list))
	assert.Equal(t, title, list.Strings[0])
}

func TestAChosenIconIsFittedToASquare(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, writeAll(dir, file{"wide.png", encode(image.NewGray(image.Rect(0, 0, 900, 30))), 0o666}, file{"text.png", []byte("no"), 0o666}))
	icon, err := ReadIcon(filepath.Join(dir, "wide.png"))
	require.NoError(t, err)
	size, err := png.DecodeConfig(bytes.NewReader(icon))
	require.NoError(t, err)
	assert.Equal(t, [2]int{iconSide, iconSide}, [2]int{size.Width, size.Height})
	_, err = ReadIcon(filepath.Join(dir, "text.png"))
	assert.ErrorContains(t, err, "not a PNG")
}

func TestTwoAppsInstallSideBySideAndLeaveNothing(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("it would change the real menu")
	}
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_DATA_HOME", "")
	t.Setenv("XDG_CONFIG_HOME", "")
	first, second := named("Snake"), named("Snake!")
	for _, a := range []App{first, second, first} {
		require.NoError(t, a.Install("standalone.go"))
	}
	require.NoError(t, first.Uninstall())
	assert.Equal(t, [2]bool{false, true}, [2]bool{first.Installed(), second.Installed()})
	require.NoError(t, second.Uninstall())
	left, err := filepath.Glob(home + "/.local/share/*/*")
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestDpkgReadsThePackage(t *testing.T) {
	dpkg, err := exec.LookPath("dpkg-deb")
	if err != nil {
		t.Skip("there is no dpkg-deb")
	}
	binary, err := os.ReadFile(dpkg)
	require.NoError(t, err)
	a, root := snake(t), t.TempDir()
	a.File.About = "first\r\nDepends: evil"
	path, err := a.Export(Studio{"linux", binary}, filepath.Join(t.TempDir(), "a.deb"))
	require.NoError(t, err)
	fields, err := exec.Command(dpkg, "--field", path, "Package", "Depends").Output()
	require.NoError(t, err)
	assert.Regexp(t, `^Package: `+a.ID()+`\nDepends: libc6 \(>= 2\.\d\d\), libgl1[^\n]*1\n$`, string(fields))
	require.NoError(t, exec.Command(dpkg, "--extract", path, root).Run())
	_, isApp, err := In(filepath.Join(root, "usr/bin", a.ID()))
	require.NoError(t, err)
	assert.True(t, isApp)
}

// The fixture is the zip that the second release put at the end of an executable.
func TestAnAppOfTheSecondReleaseStillOpens(t *testing.T) {
	found, isApp, err := In("testdata/c84a5ef.app")
	require.NoError(t, err)
	require.True(t, isApp)
	assert.Equal(t, "Factorial", found.Name())
	assert.Equal(t, []gridfile.Label{{Of: "list", Index: 1, Text: "Number"}}, found.File.Labels)
	assert.NotEqual(t, assets.Icon, found.Icon)
	m, err := found.File.Start()
	require.NoError(t, err)
	m.Run(t.Context(), 1000)
	output, _ := m.Output()
	assert.Equal(t, "120", output.String())
}

func TestAMacBundleHasOnlyCodeBesideItsExecutableAndIsSigned(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for codesign is a shell script")
	}
	tools := t.TempDir()
	require.NoError(t, writeAll(tools, file{"codesign", []byte("#!/bin/sh\necho \"$@\" >\"$0.args\"\n"), 0o777}))
	t.Setenv("PATH", tools)
	path, err := named("Mine").Export(Studio{"darwin", []byte("binary")}, filepath.Join(t.TempDir(), "out"))
	require.NoError(t, err)

	code, err := os.ReadDir(filepath.Join(path, "Contents", "MacOS"))
	require.NoError(t, err)
	assert.Len(t, code, 1)
	args, err := os.ReadFile(filepath.Join(tools, "codesign.args"))
	require.NoError(t, err)
	assert.Equal(t, "--force --sign - "+path+"\n", string(args))
}
