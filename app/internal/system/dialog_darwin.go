package system

import (
	"context"
	"errors"
	"strings"

	"github.com/sqweek/dialog"
)

// ChooseFile shows a [FileDialog]. On macOS only the user can close it, so the context is unused.
func ChooseFile(_ context.Context, d FileDialog) (string, error) {
	builder := dialog.File().Title(d.Title).SetStartDir(d.Dir).SetStartFile(d.Name)
	if len(d.filter()) > 0 {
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

// Alert does nothing on macOS, where the message on standard error is enough.
func Alert(_, _ string) {}
