package standalone

import (
	"bytes"
	"image"
	"image/draw"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// photo returns a white JPEG whose stored top left quarter is black.
func photo(t *testing.T, orientation byte) []byte {
	stored := image.NewGray(image.Rect(0, 0, 32, 32))
	draw.Draw(stored, stored.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(stored, image.Rect(0, 0, 16, 16), image.Black, image.Point{}, draw.Src)
	var plain bytes.Buffer
	require.NoError(t, jpeg.Encode(&plain, stored, nil))
	exif := "\xFF\xE1\x00\x22Exif\x00\x00MM\x00\x2A\x00\x00\x00\x08\x00\x01" +
		"\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string([]byte{orientation}) + "\x00\x00\x00\x00\x00\x00"
	return slices.Concat(plain.Bytes()[:2], []byte(exif), plain.Bytes()[2:])
}

func TestAPhotoIsTurnedUpright(t *testing.T) {
	const near, far = 64, 192
	blackAt := map[byte]image.Point{
		1: {near, near}, 2: {far, near}, 3: {far, far}, 4: {near, far},
		5: {near, near}, 6: {far, near}, 7: {far, far}, 8: {near, far},
	}
	for orientation, corner := range blackAt {
		path := filepath.Join(t.TempDir(), "photo.jpg")
		require.NoError(t, os.WriteFile(path, photo(t, orientation), 0o600))
		data, err := ReadIcon(path)
		require.NoError(t, err)
		icon, err := png.Decode(bytes.NewReader(data))
		require.NoError(t, err)
		red, _, _, _ := icon.At(corner.X, corner.Y).RGBA()
		assert.Less(t, red, uint32(0x2000), "orientation %d", orientation)
	}
}

func TestAPhotoThatIsCutShortCountsAsUpright(t *testing.T) {
	whole := photo(t, 6)
	const afterEXIF = 38
	for end := range afterEXIF {
		assert.Equal(t, 1, orientationOf(whole[:end]))
	}
	assert.Equal(t, 6, orientationOf(whole[:afterEXIF]))
}
