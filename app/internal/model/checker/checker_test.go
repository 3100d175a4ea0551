package checker

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const (
	passing = "grid 2\ncase: output: 1\n\nat 0 0\nH\nP1\n"
	failing = "grid 2\ncase: output: 1\n\nat 0 0\nH\nP2\nP2\n"
	// resultsPerCheck counts the analysis, the mishaps and the verdict.
	resultsPerCheck = 3
)

// A fixture lets a test choose when, and in what order, a checker's results arrive.
type fixture struct {
	*Checker
	t       *testing.T
	queue   chan func()
	changes int
}

func newFixture(t *testing.T) *fixture {
	f := &fixture{t: t, queue: make(chan func(), 2*resultsPerCheck)}
	f.Checker = New(func(work func()) { f.queue <- work }, func() { f.changes++ })
	t.Cleanup(f.Forget)
	return f
}

// start checks a program, and holds its results in flight until deliver is called.
func (f *fixture) start(text string) (deliver func()) {
	file, err := gridfile.Read(strings.NewReader(text))
	require.NoError(f.t, err)
	f.Check(file)

	var results []func()
	for range resultsPerCheck {
		select {
		case result := <-f.queue:
			results = append(results, result)
		case <-time.After(30 * time.Second):
			require.FailNow(f.t, "waited in vain for a result")
		}
	}
	return func() {
		for _, result := range results {
			result()
		}
	}
}

func TestResultsArriveOnlyThroughTheInterfacesGoroutine(t *testing.T) {
	f := newFixture(t)
	deliver := f.start(passing)
	assert.Nil(t, f.Analysis())
	assert.Nil(t, f.Verdict())

	deliver()
	assert.NotNil(t, f.Analysis())
	assert.Len(t, f.Outline().LineOf, 2)
	assert.Equal(t, 1, f.Verdict().Passed)
	assert.Equal(t, resultsPerCheck, f.changes)
}

func TestANewVersionDropsTheVerdictButKeepsTheAnalysis(t *testing.T) {
	f := newFixture(t)
	deliver := f.start(passing)
	deliver()
	analysis := f.Analysis()

	f.start(failing)
	assert.Nil(t, f.Verdict())
	assert.Same(t, analysis, f.Analysis())
}

func TestAStaleResultNeverOverwritesANewerOne(t *testing.T) {
	f := newFixture(t)
	deliverOld := f.start(passing)
	deliverNew := f.start(failing)
	deliverNew()
	analysis := f.Analysis()

	deliverOld()
	assert.Same(t, analysis, f.Analysis())
	assert.Len(t, f.Outline().LineOf, 3)
	assert.Zero(t, f.Verdict().Passed)
	assert.Equal(t, resultsPerCheck, f.changes)
}

func TestForgetDropsResultsThatHaveArrivedAndThoseInFlight(t *testing.T) {
	f := newFixture(t)
	deliver := f.start(passing)
	deliver()
	deliver = f.start(failing)

	f.Forget()
	deliver()
	assert.Nil(t, f.Analysis())
	assert.Nil(t, f.Outline())
	assert.Nil(t, f.Verdict())
	assert.Equal(t, resultsPerCheck, f.changes)
}
