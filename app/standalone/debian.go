package standalone

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"debug/elf"
	"errors"
	"fmt"
	"time"

	"github.com/blakesmith/ar"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// libraries are the packages, besides the C library, that a window needs.
const libraries = "libgl1, libx11-6, libxcursor1, libxi6, libxinerama1, libxrandr2, libxrender1, libxxf86vm1"

// controlFormat is the file that describes a package to dpkg.
const controlFormat = `Package: %s
Version: %s
Architecture: %s
Maintainer: Unknown <unknown@example.invalid>
Installed-Size: %d
Depends: %s, %s
Section: education
Priority: optional
Description: %s
 Made with Grid Studio.
`

var debianArchitectures = map[elf.Machine]string{
	elf.EM_X86_64:  "amd64",
	elf.EM_AARCH64: "arm64",
	elf.EM_386:     "i386",
	elf.EM_ARM:     "armhf",
}

// needs returns Debian's name for an executable's processor, and the C library that it was linked to.
func needs(executable []byte) (architecture, libc string, err error) {
	binary, err := elf.NewFile(bytes.NewReader(executable))
	if err != nil {
		return "", "", err
	}
	architecture = debianArchitectures[binary.Machine]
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

// debianPackage returns a .deb file: an ar archive of the format's version,
// a tarball that describes the package, and a tarball of the files to install.
func (a App) debianPackage(executable []byte) ([]byte, error) {
	architecture, libc, err := needs(executable)
	if err != nil {
		return nil, err
	}

	id := a.ID()
	now := time.Now().UTC().Truncate(time.Second)
	// The version is the time, so that a later export upgrades an earlier one.
	version := now.Format("20060102.150405")
	kibibytes := len(executable) >> 10
	control := fmt.Appendf(nil, controlFormat, id, version, architecture, kibibytes, libc, libraries, a.summary())
	controls, err := tarball(now, file{"control", control, 0o644})
	if err != nil {
		return nil, err
	}

	data, err := tarball(now,
		file{"usr/bin/" + id, executable, 0o755},
		file{"usr/share/applications/" + id + ".desktop", a.desktopEntry("/usr/bin/"+id, id), 0o644},
		file{"usr/share/doc/" + id + "/copyright", assets.Notices, 0o644},
		file{"usr/share/icons/hicolor/256x256/apps/" + id + ".png", a.Icon, 0o644},
	)
	if err != nil {
		return nil, err
	}

	return arArchive(now,
		file{"debian-binary", []byte("2.0\n"), 0o644},
		file{"control.tar.gz", controls, 0o644},
		file{"data.tar.gz", data, 0o644},
	)
}

// arArchive returns files in the Unix ar format, which is a .deb file's outer layer.
func arArchive(made time.Time, members ...file) ([]byte, error) {
	var out bytes.Buffer
	archive := ar.NewWriter(&out)
	if err := archive.WriteGlobalHeader(); err != nil {
		return nil, err
	}
	for _, member := range members {
		header := ar.Header{Name: member.name, ModTime: made, Mode: int64(member.mode), Size: int64(len(member.data))}
		if err := archive.WriteHeader(&header); err != nil {
			return nil, err
		}
		if _, err := archive.Write(member.data); err != nil {
			return nil, err
		}
	}
	return out.Bytes(), nil
}

// tarball returns a .tar.gz file. It lists each folder before its contents, so that dpkg makes it and removes it.
func tarball(made time.Time, files ...file) (_ []byte, err error) {
	var out bytes.Buffer
	zipped := gzip.NewWriter(&out)
	w := tar.NewWriter(zipped)
	add := func(kind byte, f file) {
		headerErr := w.WriteHeader(&tar.Header{
			Typeflag: kind,
			Name:     "./" + f.name,
			Size:     int64(len(f.data)),
			Mode:     int64(f.mode),
			ModTime:  made,
			Uname:    "root",
			Gname:    "root",
			Format:   tar.FormatGNU,
		})
		_, dataErr := w.Write(f.data)
		err = errors.Join(err, headerErr, dataErr)
	}

	listed := map[string]bool{}
	for _, f := range files {
		for i, c := range f.name {
			folder := f.name[:i+1]
			if c == '/' && !listed[folder] {
				listed[folder] = true
				add(tar.TypeDir, file{name: folder, mode: 0o755})
			}
		}
		add(tar.TypeReg, f)
	}
	err = errors.Join(err, w.Close(), zipped.Close())
	return out.Bytes(), err
}
