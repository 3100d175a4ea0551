//go:build !windows && !darwin

package system

import (
	"context"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const patience = 30 * time.Second

// A fakePortal opens a dialog that is never answered.
type fakePortal struct{ asked chan map[string]dbus.Variant }

func (p fakePortal) SaveFile(_, _ string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	p.asked <- options
	return "/request", nil
}

// startBus runs a private session bus, and returns a connection to it.
func startBus(t *testing.T) *dbus.Conn {
	if _, err := exec.LookPath("dbus-daemon"); err != nil {
		t.Skip("this system has no dbus-daemon; on Debian, make test installs it")
	}
	address := "unix:path=" + filepath.Join(t.TempDir(), "bus")
	daemon := exec.CommandContext(t.Context(), "dbus-daemon", "--session", "--address", address)
	require.NoError(t, daemon.Start())
	t.Cleanup(func() { _ = daemon.Wait() }) // the test's context has killed it by now
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)

	var bus *dbus.Conn
	require.Eventually(t, func() bool {
		bus, _ = dbus.Connect(address)
		return bus != nil
	}, patience, 20*time.Millisecond)
	return bus
}

func TestAPortalThatDiesGivesWayToTheBuiltInChooser(t *testing.T) {
	bus := startBus(t)
	portal := fakePortal{make(chan map[string]dbus.Variant, 1)}
	require.NoError(t, bus.Export(portal, portalPath, portalChooser))
	_, err := bus.RequestName(portalName, 0)
	require.NoError(t, err)

	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	go func() {
		select {
		case <-portal.asked:
			time.Sleep(200 * time.Millisecond) // so that it dies after its reply
		case <-ctx.Done():
		}
		assert.NoError(t, bus.Close())
	}()
	_, err = ChooseFile(ctx, FileDialog{Saving: true})
	assert.ErrorIs(t, err, ErrNoDialog)
}

func TestANameWithNoExtensionListsOnlyExecutables(t *testing.T) {
	want := []portalFilter{
		{Name: "Executables", Rules: []portalRule{{Kind: 1, Pattern: "application/x-executable"}}},
		{Name: "All files", Rules: []portalRule{{Pattern: "*"}}},
	}
	for _, extensions := range [][]string{{""}, {"", ".svg"}} {
		d := FileDialog{Extensions: extensions, Executables: "Executables", AllFiles: "All files"}
		assert.Equal(t, want, d.options()["filters"].Value())
	}
	assert.Contains(t, FileDialog{Extensions: []string{".grid"}}.options(), "filters")
}
