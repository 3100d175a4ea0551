package ui

import "time"

// Clock tells the time. Tests replace it.
var Clock = time.Now

// oneGesture is longer than a double click, even on a machine that draws a frame between the two.
const oneGesture = 700 * time.Millisecond

// lastPress is when any control was last pressed. There is one pointer for all windows.
var lastPress time.Time

// pressed notes a press, and reports whether it is a gesture of its own, apart
// from the press before it and from whatever made a control appear at a time.
func pressed(appeared time.Time) (deliberate bool) {
	now := Clock()
	deliberate = now.Sub(appeared) > oneGesture && now.Sub(lastPress) > oneGesture
	lastPress = now
	return deliberate
}
