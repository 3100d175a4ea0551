package word

import (
	"sync/atomic"
	"unicode/utf8"
	"unsafe"
)

type text struct {
	content string
	// A string that was built by joining lies in a buffer that may have room on either side.
	buffer *buffer
	// marks has the offset of every markEvery-th code point, once one has been looked up.
	marks atomic.Pointer[[]int32]
}

// A buffer only ever grows outward, so no string in it changes. Whoever moves an edge owns the bytes gained.
type buffer struct {
	bytes     []byte
	low, high atomic.Int64
}

// letters has the one-character strings of ASCII. No others equal them, so they compare by their letter.
var letters = func() (all [utf8.RuneSelf]Box) {
	for i := range all {
		all[i] = Box{kind: String, letter: uint8(i) + 1, text: &text{content: string(rune(i))}}
	}
	return all
}()

// Text returns a string. It must be valid UTF-8, of so many code points.
func Text(s string, codePoints int64) Word {
	if len(s) == 1 {
		return Letter(s[0])
	}
	both := &struct {
		Box
		own text
	}{}
	both.kind = String
	both.text = &both.own
	both.own.content = s
	return Word{codePoints, &both.Box}
}

// Letter returns the string of one ASCII character.
func Letter(c byte) Word { return Word{1, &letters[c&(utf8.RuneSelf-1)]} }

// Letter returns 1 more than the code of a string of one ASCII character, and 0 for any other boxed word.
func (b *Box) Letter() uint8 { return b.letter }

// IsLetter reports whether w is a string of one ASCII character.
func (w Word) IsLetter() bool { return w.box != nil && w.box.letter != 0 }

// Text returns the content of a string.
func (w Word) Text() string { return w.box.text.content }

// IsASCII reports whether w is a string with a byte for each character.
func (w Word) IsASCII() bool {
	return w.box != nil && w.box.text != nil && int64(len(w.box.text.content)) == w.n
}

// Join returns two strings as one. Adding to either end of the latest result takes time only for what is added.
func Join(a, b Word) Word {
	const worthABuffer = 64
	first := a.box.text
	second := b.box.text
	na := int64(len(first.content))
	nb := int64(len(second.content))
	if na+nb < worthABuffer {
		return Text(first.content+second.content, a.n+b.n)
	}
	in := first.buffer
	start := first.start()
	secondStart := second.start()
	switch end := start + na; {
	case in != nil && end+nb <= int64(len(in.bytes)) && in.high.CompareAndSwap(end, end+nb):
		copy(in.bytes[end:], second.content)
	case second.buffer != nil && secondStart >= na && second.buffer.low.CompareAndSwap(secondStart, secondStart-na):
		in = second.buffer
		start = secondStart - na
		copy(in.bytes[start:], first.content)
	default:
		in, start = newBuffer(first, second)
	}
	joined := Text(unsafe.String(&in.bytes[start], na+nb), a.n+b.n)
	joined.box.text.buffer = in
	return joined
}

// newBuffer leaves room only round a string that is seen to grow, and little, since the census does not count it.
func newBuffer(first, second *text) (in *buffer, start int64) {
	size := int64(len(first.content) + len(second.content))
	if first.isLatest() || second.isLatest() {
		start = size / 8
	}
	in = &buffer{bytes: make([]byte, size+2*start)}
	in.low.Store(start)
	in.high.Store(start + size)
	copy(in.bytes[start+int64(copy(in.bytes[start:], first.content)):], second.content)
	return in, start
}

// start returns where t lies in its buffer. As a field it would make every string a quarter larger.
func (t *text) start() int64 {
	if t.buffer == nil {
		return 0
	}
	return int64(uintptr(unsafe.Pointer(unsafe.StringData(t.content))) - uintptr(unsafe.Pointer(&t.buffer.bytes[0])))
}

func (t *text) isLatest() bool {
	return t.buffer != nil && t.buffer.high.Load()-t.buffer.low.Load() == int64(len(t.content))
}

const markEvery = 16

// RuneAt returns the code point at an index that is within a string.
func (w Word) RuneAt(index int64) rune {
	t := w.box.text
	rest := t.content
	switch {
	case w.IsASCII():
		return rune(rest[index])
	case w.n-index <= markEvery: // a string that grows is asked about its end, and would be marked afresh each time
		var r rune
		for ; index < w.n; index++ {
			var size int
			r, size = utf8.DecodeLastRuneInString(rest)
			rest = rest[:len(rest)-size]
		}
		return r
	case index >= markEvery:
		rest = rest[t.marked()[index/markEvery]:]
		index = index % markEvery
	}
	for _, r := range rest {
		index--
		if index < 0 {
			return r
		}
	}
	return utf8.RuneError
}

func (t *text) marked() []int32 {
	if marks := t.marks.Load(); marks != nil {
		return *marks
	}
	var marks []int32
	n := 0
	for offset := range t.content {
		n++
		if n%markEvery == 1 {
			marks = append(marks, int32(offset))
		}
	}
	t.marks.Store(&marks)
	return marks
}
