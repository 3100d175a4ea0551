package phrase

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func steps(n int) Phrase { return Plural(n, "%d step", "%d steps", n) }

func TestEnglishHasASingularOnlyForOne(t *testing.T) {
	assert.Equal(t, "0 steps", steps(0).String())
	assert.Equal(t, "1 step", steps(1).String())
	assert.Equal(t, "after 21 steps", New("after %s", steps(21)).String())
}

func TestATranslatorMayHaveItsOwnPluralRule(t *testing.T) {
	polish := func(request string) string {
		if _, count, _ := CutCount(request); count == 3 {
			return "%d kroki"
		}
		return "%d kroków"
	}
	assert.Equal(t, "3 kroki", steps(3).In(polish))
	assert.Equal(t, "5 kroków", steps(5).In(polish))
}

func TestATranslatorWithoutRulesIsAskedForTheEnglishForms(t *testing.T) {
	table := map[string]string{"%d step": "%d paso", "%d steps": "%d pasos"}
	lookUp := func(format string) string { return table[format] }
	assert.Equal(t, "1 paso", steps(1).In(lookUp))
	assert.Equal(t, "2 pasos", steps(2).In(lookUp))
}
