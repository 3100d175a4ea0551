// Package assets embeds the icon, the fonts and the translations.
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
	// Spanish maps English format strings to Spanish ones, in JSON.
	//go:embed translations/es.json
	Spanish []byte
)
