package system

import (
	"context"
	"errors"
	"strings"

	"github.com/sqweek/dialog"
)

// ChooseFile shows a [FileDialog]. A Mac cannot take one back, so ctx goes unused.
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

// Alert has nothing to add here to the message on standard error.
func Alert(_, _ string) {}
