package word

import "github.com/grid-programs/gridstudio/vm/phrase"

// Limits on one value.
const (
	MaxIntegerBits  = 1 << 22
	MaxStringLength = 1 << 24
)

// IntegerTooLarge returns the cause of the fault for an integer that would exceed [MaxIntegerBits].
func IntegerTooLarge() phrase.Phrase {
	return phrase.New("the integer would have more than 4,194,304 bits")
}

// StringTooLarge returns the cause of the fault for a string that would exceed [MaxStringLength].
func StringTooLarge() phrase.Phrase {
	return phrase.New("the string would have more than 16,777,216 characters")
}
