package word

import (
	"sync/atomic"
	"unsafe"
)

// A loop that adds to a string would take quadratic time if each join copied it. So a long result lies in a
// buffer with spare room at both ends, and the next join writes only what it adds. The old string and the
// new one then share bytes. That is safe because bytes in use are never written again.

// minBuffered is the length in bytes below which copying is cheaper than a buffer.
const minBuffered = 64

// A buffer holds strings that overlap. The bytes from low up to high are in use, and that range only grows.
// Machines on different goroutines may share a buffer, so a join claims more bytes by moving an edge atomically.
type buffer struct {
	bytes     []byte
	low, high atomic.Int64
}

// Join returns two strings as one. Adding to either end of the latest result takes time only for what is added.
func Join(a, b Word) Word {
	first, second := a.box.text, b.box.text
	codePoints := a.n + b.n
	size := first.size() + second.size()
	if size < minBuffered {
		return Text(first.content+second.content, codePoints)
	}

	buf, start := joinInBuffer(first, second)
	joined := Text(unsafe.String(&buf.bytes[start], size), codePoints)
	joined.box.text.buffer = buf
	return joined
}

// joinInBuffer returns a buffer in which two texts lie side by side, and the offset of the first.
func joinInBuffer(first, second *text) (buf *buffer, start int64) {
	if buf = first.buffer; buf != nil {
		start = first.start()
		end := start + first.size()
		newEnd := end + second.size()
		if newEnd <= int64(len(buf.bytes)) && buf.high.CompareAndSwap(end, newEnd) {
			copy(buf.bytes[end:], second.content)
			return buf, start
		}
	}

	if buf = second.buffer; buf != nil {
		oldStart := second.start()
		start = oldStart - first.size()
		if start >= 0 && buf.low.CompareAndSwap(oldStart, start) {
			copy(buf.bytes[start:], first.content)
			return buf, start
		}
	}
	return newBuffer(first, second)
}

// newBuffer copies two texts into a new buffer. It leaves spare room only around a string that
// is seen to grow, and not much, because that room does not count toward the memory limit.
func newBuffer(first, second *text) (buf *buffer, start int64) {
	size := first.size() + second.size()
	var margin int64
	if first.isLatest() || second.isLatest() {
		margin = size / 8
	}

	buf = &buffer{bytes: make([]byte, margin+size+margin)}
	buf.low.Store(margin)
	buf.high.Store(margin + size)
	copy(buf.bytes[margin:], first.content)
	copy(buf.bytes[margin+first.size():], second.content)
	return buf, margin
}

// size returns the length in bytes.
func (t *text) size() int64 { return int64(len(t.content)) }

// start returns the offset of t in its buffer, which it must have.
// It is worked out from addresses, since a field would make every string a quarter larger.
func (t *text) start() int64 {
	content := uintptr(unsafe.Pointer(unsafe.StringData(t.content)))
	base := uintptr(unsafe.Pointer(&t.buffer.bytes[0]))
	return int64(content - base)
}

// isLatest reports whether t is the last string that was joined in its buffer, and so spans all the bytes in use.
func (t *text) isLatest() bool {
	return t.buffer != nil && t.buffer.high.Load()-t.buffer.low.Load() == t.size()
}
