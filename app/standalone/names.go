package standalone

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	// reservedOnWindows matches the names of devices, which no file may have.
	reservedOnWindows = regexp.MustCompile(`^(con|prn|aux|nul|com.|lpt.)$`)
	notAllowedInID    = regexp.MustCompile(`[^a-z0-9-]`)
)

// FileName returns a title as a name that is safe in every file system and shell.
func FileName(title string) string {
	const longest = 50
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.ToLower(strings.Join(words, "-")))
	if len(name) == 0 {
		return "untitled"
	}
	name = name[:min(len(name), longest)]
	return reservedOnWindows.ReplaceAllString(string(name), "$1-app")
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
	// Decomposing first turns é into e and an accent, so that only the accent is dropped.
	decomposed := norm.NFD.String(FileName(a.Name()))
	plain := strings.Trim(notAllowedInID.ReplaceAllString(decomposed, ""), "-")

	// If that lost anything, a checksum keeps different titles apart.
	title := strings.ToLower(a.Name())
	if strings.ReplaceAll(plain, "-", " ") != title {
		checksum := crc32.ChecksumIEEE([]byte(title))
		plain = strings.TrimPrefix(fmt.Sprintf("%s-%08x", plain, checksum), "-")
	}
	return "gridapp-" + plain
}
