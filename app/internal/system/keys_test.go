package system

import (
	"testing"

	"fyne.io/fyne/v2/widget"
	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/stretchr/testify/assert"
)

func TestTheKeypadSteersOnlyWithNumLockOff(t *testing.T) {
	for _, c := range []struct {
		hasNumLock bool
		mods       glfw.ModifierKey
		want       glfw.Key
	}{{true, 0, glfw.KeyUp}, {true, glfw.ModShift, glfw.KeyUp}, {true, glfw.ModNumLock, glfw.KeyKP8}, {false, 0, glfw.KeyKP8}} {
		f := keyFilter{hasNumLock: c.hasNumLock}
		key, _ := f.key(glfw.KeyKP8, glfw.Press, c.mods, nil)
		assert.Equal(t, c.want, key)
		assert.Equal(t, c.want == glfw.KeyUp, f.steering)
	}
}

func TestAHeldEnterStaysWithTheControlThatItWentDownOn(t *testing.T) {
	var f keyFilter
	field, question := &widget.Entry{}, &widget.Button{}
	f.key(glfw.KeyEnter, glfw.Press, 0, field)
	_, toField := f.key(glfw.KeyEnter, glfw.Repeat, 0, field)
	_, toQuestion := f.key(glfw.KeyEnter, glfw.Repeat, 0, question)
	_, afresh := f.key(glfw.KeyEnter, glfw.Press, 0, question)
	assert.Equal(t, []bool{true, false, true}, []bool{toField, toQuestion, afresh})
}
