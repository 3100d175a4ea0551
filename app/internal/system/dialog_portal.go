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

// The portal is called directly. rymdport/portal turns a + in a name into a
// space, and hands one window the answer meant for another.
const (
	portalName    = "org.freedesktop.portal.Desktop"
	portalPath    = "/org/freedesktop/portal/desktop"
	portalChooser = "org.freedesktop.portal.FileChooser"
	portalRequest = "org.freedesktop.portal.Request"
	ownerChanged  = "NameOwnerChanged"
	// portalPatience is for a portal that has to be started first.
	portalPatience = 8 * time.Second
)

// Alert has nothing to add here to the message on standard error.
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

func openDialog(ctx context.Context, bus *dbus.Conn, d FileDialog) (request dbus.ObjectPath, err error) {
	if err = bus.Auth(nil); err == nil {
		err = bus.Hello()
	}
	if err == nil {
		err = bus.AddMatchSignal(dbus.WithMatchInterface(portalRequest), dbus.WithMatchMember("Response"))
	}
	if err == nil {
		err = bus.AddMatchSignal(dbus.WithMatchMember(ownerChanged), dbus.WithMatchArg(0, portalName))
	}
	if err != nil {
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
	ctx, cancel := context.WithTimeout(ctx, portalPatience)
	defer cancel()
	err = bus.Object(portalName, portalPath).CallWithContext(ctx, portalChooser+method, 0, parent, d.Title, d.options()).Store(&request)
	return request, err
}

// portalHasGone is true of the bus's word that nobody has the portal's name any more, so no answer will come.
func portalHasGone(signal *dbus.Signal) bool {
	if signal.Name != "org.freedesktop.DBus."+ownerChanged {
		return false
	}
	var name, oldOwner, newOwner string
	return dbus.Store(signal.Body, &name, &oldOwner, &newOwner) == nil && oldOwner != ""
}

type portalFilter struct {
	Name  string
	Rules []portalRule
}

type portalRule struct {
	Kind    uint32 // 0 for a glob
	Pattern string
}

func (d FileDialog) options() map[string]dbus.Variant {
	options := map[string]dbus.Variant{"handle_token": dbus.MakeVariant("grid" + rand.Text()), "accept_label": dbus.MakeVariant(d.Verb)}
	if d.Dir != "" {
		options["current_folder"] = dbus.MakeVariant([]byte(d.Dir + "\x00"))
	}
	if d.Saving {
		options["current_name"] = dbus.MakeVariant(strings.ToValidUTF8(d.Name, "_"))
	}
	if len(d.filter()) > 0 {
		known := portalFilter{Name: strings.Join(d.Extensions, " ")}
		for _, extension := range d.Extensions {
			known.Rules = append(known.Rules, portalRule{Pattern: "*" + extension}, portalRule{Pattern: "*" + strings.ToUpper(extension)})
		}
		options["filters"] = dbus.MakeVariant([]portalFilter{known, {d.AllFiles, []portalRule{{Pattern: "*"}}}})
	}
	return options
}

func readResponse(signal *dbus.Signal) (string, error) {
	var status uint32 // 0 once a file is chosen
	var results map[string]dbus.Variant
	if err := dbus.Store(signal.Body, &status, &results); err != nil || status != 0 {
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
