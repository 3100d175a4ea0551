//go:build windows || darwin

package native

import (
	"context"
	"errors"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"
)

// ChooseFile shows a [FileDialog]. These systems cannot take one back, so ctx goes unused.
func ChooseFile(_ context.Context, d FileDialog) (string, error) {
	runtime.LockOSThread() // a Windows dialog runs its own message loop on this thread
	defer runtime.UnlockOSThread()
	builder := dialog.File().Title(d.Title).SetStartDir(d.Dir).SetStartFile(d.Name)
	if d.Extensions != nil {
		var bare []string
		for _, extension := range d.Extensions {
			bare = append(bare, strings.TrimPrefix(extension, "."))
		}
		builder.Filter(strings.Join(d.Extensions, " "), bare...).Filter(d.AllFiles, "*")
	}
	show := builder.Load
	if d.Saving {
		show = builder.Save
	}
	path, err := show()
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// Alert shows why the app cannot start, on Windows, where it has no terminal.
func Alert(title, message string) {
	if runtime.GOOS == "windows" {
		dialog.Message("%s", message).Title(title).Error()
	}
}
