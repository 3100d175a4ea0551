package standalone

import (
	"archive/tar"
	"bytes"
	"cmp"
	"compress/gzip"
	"debug/elf"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/blakesmith/ar"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

var (
	// desktopValue escapes any string in a desktop entry.
	desktopValue = strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\r", `\r`, "\t", `\t`)
	// desktopArgument escapes an argument of Exec, before desktopValue does so again.
	desktopArgument = strings.NewReplacer(`"`, `\"`, "`", "\\`", `$`, `\$`, `\`, `\\`, `%`, `%%`)
)

// summary is the first line of the description, without control characters.
func (a App) summary() string {
	const longest = 200
	first, _, _ := strings.Cut(strings.TrimSpace(a.File.About), "\n")
	text := []rune(App{File: gridfile.File{Title: cmp.Or(first, a.File.Title)}}.Name())
	return string(text[:min(len(text), longest)])
}

func (a App) desktopEntry(executable, icon string) []byte {
	command := `"` + desktopArgument.Replace(executable) + `"`
	if strings.ContainsAny(executable, "%=") {
		// Launchers look for the program before they undo %%, and its name may not hold =.
		command = `/bin/sh -c "exec \"\$0\"" ` + command
	}
	return fmt.Appendf(nil, "[Desktop Entry]\nType=Application\nName=%s\nComment=%s\nExec=%s\nIcon=%s\nStartupWMClass=%s\nTerminal=false\nCategories=Education;\n",
		desktopValue.Replace(a.Name()), desktopValue.Replace(a.summary()), desktopValue.Replace(command), desktopValue.Replace(icon), a.ID())
}

const libraries = "libgl1, libx11-6, libxcursor1, libxi6, libxinerama1, libxrandr2, libxrender1, libxxf86vm1"

// needs returns Debian's name for an executable's processor, and the C library that it was linked to.
func needs(executable []byte) (architecture, libc string, err error) {
	binary, err := elf.NewFile(bytes.NewReader(executable))
	if err != nil {
		return "", "", err
	}
	architecture = map[elf.Machine]string{elf.EM_X86_64: "amd64", elf.EM_AARCH64: "arm64", elf.EM_386: "i386", elf.EM_ARM: "armhf"}[binary.Machine]
	if architecture == "" {
		return "", "", phrase.New("a .deb needs the Linux build of Grid Studio")
	}
	newest := 2
	symbols, _ := binary.ImportedSymbols() // a static executable has none
	for _, symbol := range symbols {
		var minor int
		if _, err := fmt.Sscanf(symbol.Version, "GLIBC_2.%d", &minor); err == nil {
			newest = max(newest, minor)
		}
	}
	return architecture, fmt.Sprintf("libc6 (>= 2.%d)", newest), nil
}

func (a App) debianPackage(executable []byte) ([]byte, error) {
	architecture, libc, err := needs(executable)
	if err != nil {
		return nil, err
	}
	id := a.ID()
	now := time.Now().UTC().Truncate(time.Second)
	// The version is the time, so that a later export upgrades an earlier one.
	control := fmt.Appendf(nil, "Package: %s\nVersion: %s\nArchitecture: %s\nMaintainer: Unknown <unknown@example.invalid>\nInstalled-Size: %d\n"+
		"Depends: %s, %s\nSection: education\nPriority: optional\nDescription: %s\n Made with Grid Studio.\n",
		id, now.Format("20060102.150405"), architecture, len(executable)>>10, libc, libraries, a.summary())
	controls, err := tarball(now, file{"control", control, 0o644})
	if err != nil {
		return nil, err
	}
	data, err := tarball(now,
		file{"usr/bin/" + id, executable, 0o755},
		file{"usr/share/applications/" + id + ".desktop", a.desktopEntry("/usr/bin/"+id, id), 0o644},
		file{"usr/share/doc/" + id + "/copyright", assets.Notices, 0o644},
		file{"usr/share/icons/hicolor/256x256/apps/" + id + ".png", a.Icon, 0o644})
	var out bytes.Buffer
	archive := ar.NewWriter(&out)
	err = errors.Join(err, archive.WriteGlobalHeader())
	for _, member := range []file{{name: "debian-binary", data: []byte("2.0\n")}, {name: "control.tar.gz", data: controls}, {name: "data.tar.gz", data: data}} {
		err = errors.Join(err, archive.WriteHeader(&ar.Header{Name: member.name, ModTime: now, Mode: 0o644, Size: int64(len(member.data))}))
		_, failed := archive.Write(member.data)
		err = errors.Join(err, failed)
	}
	return out.Bytes(), err
}

// tarball lists each folder before what is in it, so that dpkg makes it and removes it.
func tarball(made time.Time, files ...file) (_ []byte, err error) {
	var out bytes.Buffer
	zipped := gzip.NewWriter(&out)
	w := tar.NewWriter(zipped)
	listed := map[string]bool{}
	add := func(kind byte, f file) {
		header := tar.Header{Typeflag: kind, Name: "./" + f.name, Size: int64(len(f.data)), Mode: int64(f.mode), ModTime: made, Uname: "root", Gname: "root", Format: tar.FormatGNU}
		err = errors.Join(err, w.WriteHeader(&header))
		_, failed := w.Write(f.data)
		err = errors.Join(err, failed)
	}
	for _, f := range files {
		for i, c := range f.name {
			if folder := f.name[:i+1]; c == '/' && !listed[folder] {
				listed[folder] = true
				add(tar.TypeDir, file{name: folder, mode: 0o755})
			}
		}
		add(tar.TypeReg, f)
	}
	err = errors.Join(err, w.Close(), zipped.Close())
	return out.Bytes(), err
}
