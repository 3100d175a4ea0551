//go:build !windows && !darwin

package system

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// On Linux the dialog comes from the XDG desktop portal, a service on the session's D-Bus.
// The portal is called directly, because rymdport/portal turns a + in a name into a
// space, and hands one window the answer meant for another.
const (
	portalName    = "org.freedesktop.portal.Desktop"
	portalPath    = "/org/freedesktop/portal/desktop"
	portalChooser = "org.freedesktop.portal.FileChooser"
	portalRequest = "org.freedesktop.portal.Request"
	ownerChanged  = "NameOwnerChanged"
	// portalTimeout is long enough for a portal that has to be started first.
	portalTimeout = 8 * time.Second
)

// Alert does nothing on this system, where the message on standard error is enough.
func Alert(_, _ string) {}

// ChooseFile shows a [FileDialog], and closes it if ctx ends.
func ChooseFile(ctx context.Context, d FileDialog) (string, error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup()
	if err != nil {
		return "", ErrNoDialog
	}
	defer func() { _ = bus.Close() }() // which also closes a dialog that is still open

	signals := make(chan *dbus.Signal, 8)
	bus.Signal(signals)
	request, err := openDialog(ctx, bus, d)
	if err != nil {
		return "", errors.Join(ErrNoDialog, err)
	}

	for {
		select {
		case <-ctx.Done():
			return "", nil
		case signal, open := <-signals:
			if !open || portalHasGone(signal) {
				return "", ErrNoDialog
			}
			if signal.Path == request {
				return readResponse(signal)
			}
		}
	}
}

// subscribe joins the bus, and asks to be told of the portal's answers and of its exit.
func subscribe(bus *dbus.Conn) error {
	if err := bus.Auth(nil); err != nil {
		return err
	}
	if err := bus.Hello(); err != nil {
		return err
	}
	if err := bus.AddMatchSignal(dbus.WithMatchInterface(portalRequest), dbus.WithMatchMember("Response")); err != nil {
		return err
	}
	return bus.AddMatchSignal(dbus.WithMatchMember(ownerChanged), dbus.WithMatchArg(0, portalName))
}

// openDialog asks the portal to show a dialog, and returns the path on which the answer will be signalled.
func openDialog(ctx context.Context, bus *dbus.Conn, d FileDialog) (request dbus.ObjectPath, err error) {
	if err := subscribe(bus); err != nil {
		return "", err
	}

	method := ".OpenFile"
	if d.Saving {
		method = ".SaveFile"
	}
	parent := ""
	if d.Owner != 0 {
		parent = fmt.Sprintf("x11:%x", d.Owner)
	}

	ctx, cancel := context.WithTimeout(ctx, portalTimeout)
	defer cancel()
	portal := bus.Object(portalName, portalPath)
	call := portal.CallWithContext(ctx, portalChooser+method, 0, parent, d.Title, d.options())
	err = call.Store(&request)
	return request, err
}

// portalHasGone reports whether a signal says that the portal has left the bus, so that no answer will come.
func portalHasGone(signal *dbus.Signal) bool {
	if signal.Name != "org.freedesktop.DBus."+ownerChanged {
		return false
	}
	var name, oldOwner, newOwner string
	return dbus.Store(signal.Body, &name, &oldOwner, &newOwner) == nil && oldOwner != ""
}

// A portalFilter is one entry of the dialog's list of file types. D-Bus encodes its fields in order.
type portalFilter struct {
	Name  string
	Rules []portalRule
}

// A portalRule is a pattern of the file names that a filter lets through.
type portalRule struct {
	Kind    uint32 // 0 for a glob
	Pattern string
}

// mimeRule is the Kind of a [portalRule] whose pattern is a MIME type.
const mimeRule = 1

// options returns the dialog's settings under the names that the portal's FileChooser gives them.
func (d FileDialog) options() map[string]dbus.Variant {
	options := map[string]dbus.Variant{
		"handle_token": dbus.MakeVariant("grid" + rand.Text()),
		"accept_label": dbus.MakeVariant(d.Verb),
	}
	if d.Dir != "" {
		options["current_folder"] = dbus.MakeVariant([]byte(d.Dir + "\x00"))
	}
	if d.Saving {
		options["current_name"] = dbus.MakeVariant(strings.ToValidUTF8(d.Name, "_"))
	}
	if len(d.Extensions) > 0 {
		everything := portalFilter{Name: d.AllFiles, Rules: []portalRule{{Pattern: "*"}}}
		options["filters"] = dbus.MakeVariant([]portalFilter{d.wanted(), everything})
	}
	return options
}

// wanted returns the filter for the dialog's extensions. An executable needs one too, because
// GTK completes a name from the files that it lists, and would turn "snake" into "snake.grid".
func (d FileDialog) wanted() portalFilter {
	if d.filter() == nil {
		executable := portalRule{Kind: mimeRule, Pattern: "application/x-executable"}
		return portalFilter{Name: d.Executables, Rules: []portalRule{executable}}
	}

	known := portalFilter{Name: strings.Join(d.Extensions, " ")}
	for _, extension := range d.Extensions {
		lower := portalRule{Pattern: "*" + extension}
		upper := portalRule{Pattern: "*" + strings.ToUpper(extension)}
		known.Rules = append(known.Rules, lower, upper)
	}
	return known
}

// readResponse returns the path in the portal's answer, or "" if the user cancelled.
func readResponse(signal *dbus.Signal) (string, error) {
	var status uint32 // 0 once a file is chosen
	var results map[string]dbus.Variant
	err := dbus.Store(signal.Body, &status, &results)
	if err != nil || status != 0 {
		return "", err
	}

	uris, _ := results["uris"].Value().([]string)
	if len(uris) == 0 {
		return "", nil
	}
	uri, err := url.Parse(uris[0])
	if err != nil || uri.Scheme != "file" {
		return "", phrase.New("%s is not a file on this computer", uris[0])
	}
	return uri.Path, nil
}
