package assets_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/assets"
)

func TestNoticesCoverEveryModuleThatIsCompiledIn(t *testing.T) {
	output, err := exec.Command("go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}{{end}}{{end}}", "../cmd/...").Output()
	require.NoError(t, err)
	modules := strings.Fields(string(output))
	require.Contains(t, modules, "fyne.io/fyne/v2")
	for _, module := range modules {
		assert.True(t, strings.Contains(string(assets.Notices), "= "+module+" ="), "%s is missing: run make notices", module)
	}
}
