// Package messagetest provides a fake [message.User] for tests that have no window.
package messagetest

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A User records what it was last told and asked, and queues the work meant for the UI goroutine.
type User struct {
	Said     string
	Notices  map[message.Topic]message.Notice
	Question *message.Question
	Form     message.Form
	Request  message.PathRequest

	t     *testing.T
	queue chan func()
}

// New returns a user with nothing recorded.
func New(t *testing.T) *User {
	return &User{t: t, Notices: map[message.Topic]message.Notice{}, queue: make(chan func(), 1000)}
}

// Say implements [message.Notifier].
func (u *User) Say(text message.Text) { u.Said = text.In(phrase.English) }

// Post implements [message.Notifier].
func (u *User) Post(n message.Notice) { u.Notices[n.Topic] = n }

// Dismiss implements [message.Notifier].
func (u *User) Dismiss(topic message.Topic) { delete(u.Notices, topic) }

// Ask implements [message.Prompter].
func (u *User) Ask(q message.Question) { u.Question = &q }

// Prompt implements [message.Prompter].
func (u *User) Prompt(f message.Form) { u.Form = f }

// ChoosePath implements [message.Prompter].
func (u *User) ChoosePath(r message.PathRequest) { u.Request = r }

// Later queues work for [User.Await].
func (u *User) Later(work func()) { u.queue <- work }

// Await runs queued work until done returns true. It fails the test if that takes too long.
func (u *User) Await(what string, done func() bool) {
	u.t.Helper()
	timeout := time.After(30 * time.Second)
	for !done() {
		select {
		case work := <-u.queue:
			work()
		case <-timeout:
			require.FailNow(u.t, "waited in vain for "+what)
		}
	}
}

// Reads returns the text of the notices.
func (u *User) Reads() (text string) {
	for _, topic := range slices.Sorted(maps.Keys(u.Notices)) {
		text += u.Notices[topic].Text.In(phrase.English) + "\n"
	}
	return text
}

// Press presses the button with a label: in the open question if there is one, and otherwise in a notice.
func (u *User) Press(label string) {
	u.t.Helper()
	labelled := func(a message.Action) bool { return a.Label.In(phrase.English) == label }
	if q := u.Question; q != nil {
		u.Question = nil
		i := slices.IndexFunc(q.Answers, labelled)
		require.GreaterOrEqual(u.t, i, 0, "no answer "+label)
		q.Answers[i].Do()
		return
	}
	for topic, n := range u.Notices {
		if i := slices.IndexFunc(n.Actions, labelled); i >= 0 {
			u.Dismiss(topic)
			n.Actions[i].Do()
			return
		}
	}
	require.FailNow(u.t, "no button "+label)
}
