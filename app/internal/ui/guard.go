package ui

import "time"

// Clock tells the time. Tests replace it.
var Clock = time.Now

// oneGesture is longer than a double click, even on a machine that draws a frame between the two.
const oneGesture = 700 * time.Millisecond

// lastPress is when any control was last pressed. There is one pointer for all windows.
var lastPress time.Time

// recordPress notes a press on a control that appeared at a given time. The press is
// deliberate if it comes well after both that time and the previous press.
func recordPress(appeared time.Time) (deliberate bool) {
	now := Clock()
	deliberate = now.Sub(appeared) > oneGesture && now.Sub(lastPress) > oneGesture
	lastPress = now
	return deliberate
}
