package standalone

import (
	"encoding/binary"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// writeBundle keeps the program beside the executable, since a Mac refuses one that has grown since it was signed.
func (a App) writeBundle(from Studio, folder string) error {
	program, err := a.program()
	if err != nil {
		return err
	}
	if err := os.Mkdir(folder, 0o777); errors.Is(err, fs.ErrExist) {
		return phrase.New("%s already exists; choose a new name for the app's folder", filepath.Base(folder))
	} else if err != nil {
		return err
	}
	err = writeAll(filepath.Join(folder, "Contents"),
		file{"Info.plist", a.propertyList(), 0o666}, file{"Resources/icon.icns", a.appleIcon(), 0o666},
		file{"MacOS/" + a.ID(), from.binary, 0o777}, file{"MacOS/" + programName, program, 0o666},
		file{"MacOS/" + iconName, a.Icon, 0o666}, file{"MacOS/NOTICES.txt", assets.Notices, 0o666})
	if err != nil {
		return errors.Join(err, os.RemoveAll(folder))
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
