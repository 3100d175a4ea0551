package standalone

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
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
	title := cmp.Or(first, a.File.Title)
	oneLine := App{File: gridfile.File{Title: title}}.Name()
	text := []rune(oneLine)
	return string(text[:min(len(text), longest)])
}

const desktopEntryFormat = `[Desktop Entry]
Type=Application
Name=%s
Comment=%s
Exec=%s
Icon=%s
StartupWMClass=%s
Terminal=false
Categories=Education;
`

// desktopEntry returns the .desktop file that puts the app in a Linux desktop's menu.
func (a App) desktopEntry(executable, icon string) []byte {
	command := `"` + desktopArgument.Replace(executable) + `"`
	if strings.ContainsAny(executable, "%=") {
		// A launcher looks for the program before it unescapes %%, and a program's
		// name may not contain =. So such a path is given to a shell as an argument.
		command = `/bin/sh -c "exec \"\$0\"" ` + command
	}
	return fmt.Appendf(nil, desktopEntryFormat,
		desktopValue.Replace(a.Name()),
		desktopValue.Replace(a.summary()),
		desktopValue.Replace(command),
		desktopValue.Replace(icon),
		a.ID(),
	)
}
