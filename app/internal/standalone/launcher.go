package standalone

import (
	"cmp"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

var (
	// desktopValue escapes any string in a desktop entry.
	desktopValue = strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\r", `\r`, "\t", `\t`)
	// desktopArgument escapes an argument of Exec, before desktopValue does so again.
	desktopArgument = strings.NewReplacer(`"`, `\"`, "`", "\\`", `$`, `\$`, `\`, `\\`, `%`, `%%`)
)

func desktopEntry(title, executable, icon string) []byte {
	command := `"` + desktopArgument.Replace(executable) + `"`
	if strings.ContainsAny(executable, "%=") {
		// Launchers look for the program before they undo %%, and its name may not hold =.
		command = `/bin/sh -c "exec \"\$0\"" ` + command
	}
	return fmt.Appendf(nil, "[Desktop Entry]\nType=Application\nName=%s\nExec=%s\nIcon=%s\nTerminal=false\nCategories=Education;\n",
		desktopValue.Replace(title), desktopValue.Replace(command), desktopValue.Replace(icon))
}

func propertyList(title, executable string) []byte {
	return fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict>
<key>CFBundleName</key><string>%s</string>
<key>CFBundleExecutable</key><string>%s</string>
<key>CFBundlePackageType</key><string>APPL</string>
<key>NSHighResolutionCapable</key><true/>
</dict></plist>
`, html.EscapeString(title), executable)
}

// AddToMenu puts a desktop entry in the user's applications menu.
func AddToMenu(launcher string) error {
	entry, err := os.ReadFile(launcher)
	if err != nil {
		return err
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return err
	}
	menu := filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "applications")
	if err := os.MkdirAll(menu, 0o777); err != nil {
		return err
	}
	return gridfile.WriteFile(filepath.Join(menu, "gridapp-"+filepath.Base(launcher)), entry, 0o666)
}
