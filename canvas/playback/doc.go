// Package playback plays a run for someone who is watching: at a speed, forward
// or backward, with its waits, its keys and its prompts.
//
// A [Player] starts no goroutine and sets no timer. Its caller gives it commands, calls
// [Player.Tick] when [Player.NextTick] says, and draws a [Snapshot] in between:
//
//	p := playback.New(time.Now)
//	p.Load(file)
//	p.Play(playback.Forward)
//	for due, moving := p.NextTick(); moving; due, moving = p.NextTick() {
//		time.Sleep(time.Until(due))
//		p.Tick(ctx)
//		draw(p.Snapshot())
//	}
//
// A tick of playing works for about one frame, by the clock. So the same player serves a
// window, which drives it from a goroutine, and a web page, which has only one thread.
//
// The "frontier" is the furthest step that the run has reached. A run is "spoiled" once it
// has ended and a tile that it used is then edited: going on from there would mislead.
package playback
