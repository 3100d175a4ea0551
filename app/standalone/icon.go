package standalone

import (
	"bytes"
	"context"
	"image"
	_ "image/jpeg" // for ReadIcon
	"image/png"
	"os"
	"path/filepath"

	"golang.org/x/image/draw"

	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// iconSide is in pixels. The Mac bundle and the Debian package both declare an icon of this size.
const iconSide = 256

func encode(icon image.Image) []byte {
	var data bytes.Buffer
	_ = png.Encode(&data, icon) // a Buffer cannot fail, and the image has a size
	return data.Bytes()
}

// DrawIcon makes an icon of a program's picture or tiles.
func DrawIcon(ctx context.Context, f gridfile.File) []byte {
	return encode(figure.Icon(ctx, f, iconSide))
}

// ReadIcon makes an icon of a PNG or a JPEG file.
func ReadIcon(path string) ([]byte, error) {
	const longestSide = 8192
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}

	// The size is checked first, because a small file can decode to a huge picture.
	var picture image.Image
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err == nil && max(size.Width, size.Height) <= longestSide {
		picture, _, err = image.Decode(bytes.NewReader(data))
	}
	if err != nil || picture == nil || picture.Bounds().Empty() {
		return nil, phrase.New("%s is not a PNG or JPEG picture of up to 8,192 pixels a side", filepath.Base(path))
	}

	icon := image.NewRGBA(image.Rect(0, 0, iconSide, iconSide))
	longer := max(size.Width, size.Height)
	fitted := image.Rect(0, 0, max(size.Width*iconSide/longer, 1), max(size.Height*iconSide/longer, 1))

	margin := icon.Rect.Max.Sub(fitted.Max).Div(2)
	draw.CatmullRom.Scale(icon, fitted.Add(margin), picture, picture.Bounds(), draw.Src, nil)
	return encode(upright(icon, orientationOf(data))), nil
}
