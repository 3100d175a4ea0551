package standalone

import (
	"bytes"
	"errors"
	"image/png"

	"github.com/tc-hib/winres"
	"github.com/tc-hib/winres/version"
)

// withWindowsResources replaces the icon and the names that Explorer shows, and keeps the manifest.
func (a App) withWindowsResources(studio []byte) (*bytes.Buffer, error) {
	own, err := winres.LoadFromEXE(bytes.NewReader(studio))
	if err != nil && !errors.Is(err, winres.ErrNoResources) {
		return nil, err
	}
	var resources winres.ResourceSet
	if err == nil {
		own.WalkType(winres.RT_MANIFEST, func(id winres.Identifier, language uint16, data []byte) bool {
			return resources.Set(winres.RT_MANIFEST, id, language, data) == nil
		})
	}

	picture, err := png.Decode(bytes.NewReader(a.Icon))
	if err != nil {
		return nil, err
	}
	icon, err := winres.NewIconFromResizedImage(picture, nil)
	if err != nil {
		return nil, err
	}

	var names version.Info
	err = errors.Join(
		names.Set(version.LangDefault, version.ProductName, a.Name()),
		names.Set(version.LangDefault, version.FileDescription, a.Name()),
		resources.SetIcon(winres.Name("GLFW_ICON"), icon),
	)
	resources.SetVersionInfo(names)

	// A signature would not match the changed file.
	unsigned := winres.WithAuthenticode(winres.RemoveSignature)
	var out bytes.Buffer
	writeErr := resources.WriteToEXE(&out, bytes.NewReader(studio), unsigned)
	return &out, errors.Join(err, writeErr)
}
