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
	folder, err := filepath.Abs(folder) // so that no name passes for an option
	if err != nil {
		return err
	}
	output, err := exec.Command(tool, "--force", "--sign", "-", folder).CombinedOutput()
	if err != nil {
		return phrase.New("the app could not be signed: %s", cmp.Or(strings.TrimSpace(string(output)), err.Error()))
	}
	return nil
}

// appleIcon wraps the PNG as the one entry, of the type for 256 pixels.
func (a App) appleIcon() []byte {
	chunk := func(kind string, data []byte) []byte {
		const header = 8
		return append(binary.BigEndian.AppendUint32([]byte(kind), uint32(header+len(data))), data...)
	}
	return chunk("icns", chunk("ic08", a.Icon))
}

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
