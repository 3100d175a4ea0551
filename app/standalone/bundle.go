package standalone

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// writeBundle makes a Mac app. A signature allows only code in Contents/MacOS, so the program goes in Resources.
func (a App) writeBundle(from Studio, folder string) error {
	program, err := a.program()
	if err != nil {
		return err
	}

	err = os.Mkdir(folder, 0o777)
	if errors.Is(err, fs.ErrExist) {
		return phrase.New("%s already exists; choose a new name for the app's folder", filepath.Base(folder))
	}
	if err != nil {
		return err
	}

	err = writeAll(filepath.Join(folder, "Contents"),
		file{"Info.plist", a.propertyList(), 0o666},
		file{"MacOS/" + a.ID(), from.binary, 0o777},
		file{"Resources/icon.icns", a.appleIcon(), 0o666},
		file{"Resources/" + programName, program, 0o666},
		file{"Resources/" + iconName, a.Icon, 0o666},
		file{"Resources/NOTICES.txt", assets.Notices, 0o666},
	)
	if err == nil {
		err = signBundle(folder)
	}
	if err != nil {
		return errors.Join(err, os.RemoveAll(folder))
	}
	return nil
}

// signBundle replaces the executable's signature, which covered Grid Studio's own bundle, with an
// ad-hoc one. Only a Mac has the tool, so a bundle made elsewhere must be signed once it is there.
func signBundle(folder string) error {
	tool, _ := exec.LookPath("codesign")
	if tool == "" {
		return nil
	}
	folder, err := filepath.Abs(folder) // so that a name starting with a hyphen is not read as an option
	if err != nil {
		return err
	}
	output, err := exec.Command(tool, "--force", "--sign", "-", folder).CombinedOutput()
	if err != nil {
		reason := cmp.Or(strings.TrimSpace(string(output)), err.Error())
		return phrase.New("the app could not be signed: %s", reason)
	}
	return nil
}

// appleIcon returns an .icns file whose only entry is the PNG. The type ic08 means 256 pixels a side.
func (a App) appleIcon() []byte {
	chunk := func(kind string, data []byte) []byte {
		const headerSize = 8 // the kind and the length
		header := binary.BigEndian.AppendUint32([]byte(kind), uint32(headerSize+len(data)))
		return append(header, data...)
	}
	return chunk("icns", chunk("ic08", a.Icon))
}

// propertyList returns the bundle's Info.plist.
func (a App) propertyList() []byte {
	return fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict>
<key>CFBundleName</key><string>%s</string>
<key>CFBundleExecutable</key><string>%s</string>
<key>CFBundleIdentifier</key><string>local.%[2]s</string>
<key>CFBundleIconFile</key><string>icon</string>
<key>CFBundlePackageType</key><string>APPL</string>
<key>NSHighResolutionCapable</key><true/>
</dict></plist>
`, html.EscapeString(a.Name()), a.ID())
}
