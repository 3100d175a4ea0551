package standalone

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAShortcutMayBeInAnyScript(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "Ωμέγα")
	require.NoError(t, writeAll(folder, file{"蛇.exe", []byte("MZ"), 0o777}))
	link := filepath.Join(folder, "Змейка 蛇.lnk")
	require.NoError(t, writeShortcut(link, filepath.Join(folder, "蛇.exe")))

	data, err := os.ReadFile(link)
	require.NoError(t, err)
	target, err := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("蛇.exe")))
	require.NoError(t, err)
	assert.True(t, bytes.Contains(data, target))
}
