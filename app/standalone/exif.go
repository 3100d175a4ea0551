package standalone

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// A camera stores a photo as its sensor saw it, and says in the EXIF data how to turn it.

// orientationOf returns the EXIF orientation of a JPEG file, from 1 to 8. It is 1, upright, if none is given.
func orientationOf(jpeg []byte) int {
	const exifMarker = 0xE1
	segments, isJPEG := bytes.CutPrefix(jpeg, []byte{0xFF, 0xD8})
	for isJPEG && len(segments) >= 4 && segments[0] == 0xFF {
		end := 2 + int(binary.BigEndian.Uint16(segments[2:]))
		if end < 4 || end > len(segments) {
			break
		}
		tiff, isEXIF := bytes.CutPrefix(segments[4:end], []byte("Exif\x00\x00"))
		if segments[1] == exifMarker && isEXIF {
			return orientationIn(tiff)
		}
		segments = segments[end:]
	}
	return 1
}

// orientationIn returns the orientation in EXIF data, which is laid out as a TIFF file.
// The tag is in the first directory, if it is anywhere.
func orientationIn(tiff []byte) int {
	const (
		headerSize     = 8
		entrySize      = 12
		orientationTag = 0x0112
	)
	if len(tiff) < headerSize {
		return 1
	}

	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := int64(order.Uint32(tiff[4:]))
	if directory+2 > int64(len(tiff)) {
		return 1
	}

	entries := tiff[directory+2:]
	declared := int(order.Uint16(tiff[directory:]))
	for range min(declared, len(entries)/entrySize) {
		if order.Uint16(entries) == orientationTag {
			return int(order.Uint16(entries[8:]))
		}
		entries = entries[entrySize:]
	}
	return 1
}

// upright undoes an EXIF orientation on a square picture.
func upright(stored *image.RGBA, orientation int) *image.RGBA {
	mirrored := slices.Contains([]int{2, 3, 6, 7}, orientation)
	flipped := slices.Contains([]int{3, 4, 7, 8}, orientation)
	transposed := slices.Contains([]int{5, 6, 7, 8}, orientation)

	shown := image.NewRGBA(stored.Rect)
	side := stored.Rect.Dx()
	for y := range side {
		for x := range side {
			from := image.Pt(x, y)
			if mirrored {
				from.X = side - 1 - x
			}
			if flipped {
				from.Y = side - 1 - y
			}
			if transposed {
				from.X, from.Y = from.Y, from.X
			}
			shown.SetRGBA(x, y, stored.RGBAAt(from.X, from.Y))
		}
	}
	return shown
}
