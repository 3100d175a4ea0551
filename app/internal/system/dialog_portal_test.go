//go:build !windows && !darwin

package system

import (
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
)

func TestThePortalsAnswers(t *testing.T) {
	answer := func(status uint32, uris ...string) (string, error) {
		signal := &dbus.Signal{}
		signal.Body = append(signal.Body, status, map[string]dbus.Variant{"uris": dbus.MakeVariant(uris)})
		return readResponse(signal)
	}
	path, err := answer(0, "file:///home/a/c++%20%C3%B1%23.grid")
	assert.NoError(t, err)
	assert.Equal(t, "/home/a/c++ ñ#.grid", path)
	for _, status := range []uint32{1, 2} {
		path, err = answer(status)
		assert.NoError(t, err)
		assert.Empty(t, path)
	}
	_, err = answer(0, "sftp://host/a.grid")
	assert.ErrorContains(t, err, "not a file on this computer")
}

func TestWithNoBusThereIsNoDialog(t *testing.T) {
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+t.TempDir()+"/none")
	_, err := ChooseFile(t.Context(), FileDialog{})
	assert.ErrorIs(t, err, ErrNoDialog)
}
