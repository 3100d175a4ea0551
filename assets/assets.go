// Package assets embeds the icon, the fonts, the translations and the notices.
package assets

import _ "embed"

// The embedded files. They must not be changed.
var (
	//go:embed icon.png
	Icon []byte
	//go:embed fonts/Inter-Regular.otf
	RegularFont []byte
	//go:embed fonts/Inter-SemiBold.otf
	BoldFont []byte
	// Notices holds the licences of all that is compiled in.
	//go:embed NOTICES.txt
	Notices []byte
	// Spanish maps English format strings to Spanish ones, in JSON.
	//go:embed translations/es.json
	Spanish []byte
	// SpanishPlurals maps English plural formats to their Spanish forms, by the names that CLDR gives those.
	//go:embed translations/es.plurals.json
	SpanishPlurals []byte
)
