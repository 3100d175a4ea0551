package standalone

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var reservedOnWindows = regexp.MustCompile(`^(con|prn|aux|nul|com.|lpt.)$`)

// FileName returns a title as a name that is safe in every file system and shell.
func FileName(title string) string {
	const longest = 50
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.ToLower(strings.Join(words, "-")))
	if len(name) == 0 {
		return "untitled"
	}
	return reservedOnWindows.ReplaceAllString(string(name[:min(len(name), longest)]), "$1-app")
}

// Name returns the title on one line.
func (a App) Name() string {
	words := strings.FieldsFunc(a.File.Title, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	if len(words) == 0 {
		return "Untitled"
	}
	return strings.Join(words, " ")
}

// ID names the app's package, its folders and its window class. It is ASCII, and differs
// for titles that differ in more than their capitals.
func (a App) ID() string {
	plain := strings.Trim(regexp.MustCompile(`[^a-z0-9-]`).ReplaceAllString(norm.NFD.String(FileName(a.Name())), ""), "-")
	if title := strings.ToLower(a.Name()); strings.ReplaceAll(plain, "-", " ") != title {
		plain = strings.TrimPrefix(fmt.Sprintf("%s-%08x", plain, crc32.ChecksumIEEE([]byte(title))), "-")
	}
	return "gridapp-" + plain
}
