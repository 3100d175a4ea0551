package ui

import (
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Narration says where a run stands. Unless the paper's notation is on, it calls an
// operation by its name, as in "“Multiply” took 1 and 5", since that is what its tile shows.
func Narration(run *playback.Snapshot) phrase.Phrase {
	sentence := playback.Narrate(run)
	if run.Effect == nil || run.Fault != nil || !style.Colors().Meanings {
		return sentence
	}
	in := run.Effect.Instr
	if op := in.Op(); op != vm.Calculate && op != vm.Outside && op != vm.Pen {
		return sentence
	}
	// The mnemonic comes before any value that the sentence quotes.
	named := strings.Replace(i18n.Of(sentence), " "+in.Brief()+" ", " “"+Name(in)+"” ", 1)
	return phrase.New("%s", named)
}
