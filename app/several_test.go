package app

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/vm"
)

func TestSeveralIPsAreSteppedChosenAndCaughtLosingAnUpdate(t *testing.T) {
	u := newUser(t)
	u.course.Open("lost-update")
	u.choose("Step the Chosen IP")
	u.choose("Step the Chosen IP")
	u.sees("Step 2 · IP 0: Y started IP 1")
	u.choose("Step a Round")
	u.sees("Step 4 · IP 0: B did nothing")
	u.choose("Choose the Next IP")
	u.await("IP 1", func() bool { return u.run.Snapshot().State.ID == 1 })
	for id, ip := range u.run.Snapshot().State.IPs {
		u.workspace.Grid.OnClick(ip.Pose.Pos)
		u.await("the IP that was clicked", func() bool { return u.run.Snapshot().State.ID == id })
	}
	u.choose("Step the Chosen IP")
	u.sees("Step 5 · IP 1: Lprim pushed 100")
	u.choose("Pause at a Lost Update")
	u.choose("Run to the End")
	u.sees("Step 12 · IP 0: Sprim wrote 120 to node 0, and IP 1's change to it is lost")
	u.choose("Run to the End")
	u.sees("Result\n120")
	u.choose("Back to the Last Lost Update")
	u.sees("Step 12 ·")
}

func TestABreakpointAndAValuesOriginSayWhichIP(t *testing.T) {
	u := newUser(t)
	u.openText("break: 3 0 if ip == 1\nT1 P7 Y B J H\nat 2 -4\nP3\nP0\nP1\nK")
	u.choose("Run to the End")
	u.sees("IP 1 is paused at the breakpoint on (3,0)")
	u.run.Trace(vm.Slot{IP: 1})
	u.sees("Step 2 · P7 pushed 7")
}

func TestIPsThatWaitForEverStopTheRun(t *testing.T) {
	u := newUser(t)
	u.openText("until: pop\nT1 Y J H\nat 1 -4\nR\nLprim\nU\nH")
	u.choose("Run to the End")
	u.sees("every IP is waiting, and none can go on")
}

func TestARunsGridIsKeptOnlyOnRequestAndAsOneUndo(t *testing.T) {
	u := newUser(t)
	u.course.Open("road")
	before := u.doc.Grid()
	u.choose("Run to the End")
	u.sees("This run has changed the marked cells")
	assert.Equal(t, before, u.doc.Grid())
	u.Press("Keep This Grid")
	assert.Equal(t, before.Len()+4, u.doc.Grid().Len())
	u.choose("Undo")
	assert.Equal(t, before, u.doc.Grid())
}
