package transport

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/problem"
	"golang.org/x/crypto/argon2"
)

// A generated code is written in Crockford's base 32, which has no two
// symbols that look alike. The check symbols tell it from a chosen code.
const (
	alphabet      = "0123456789abcdefghjkmnpqrstvwxyz"
	randomSymbols = 21 // 105 bits
	checkSymbols  = 3
	groupSymbols  = 4

	minChosenLength = 16
)

// The cost of one guess at a code. Changing any of these changes every key,
// and so calls for a new channelVersion.
const (
	argonSalt      = "smcgeo pairing code v1"
	argonPasses    = 3
	argonMemoryKiB = 32 << 10
	argonLanes     = 1
	keySize        = 32
)

// NewCode returns a fresh pairing code of 105 random bits, as six groups of
// four letters and digits.
func NewCode() string {
	var random [randomSymbols]byte
	_, _ = rand.Read(random[:]) // never fails
	symbols := spell(random[:])
	symbols += checkOf(symbols)

	var groups []string
	for ; symbols != ""; symbols = symbols[groupSymbols:] {
		groups = append(groups, symbols[:groupSymbols])
	}
	return strings.Join(groups, "-")
}

// IsGenerated reports whether code is one that [NewCode] could have made,
// whatever its case and spacing. Any other code may be easy to guess.
func IsGenerated(code string) bool {
	symbols := fold(code)
	return len(symbols) == randomSymbols+checkSymbols &&
		strings.Trim(symbols, alphabet) == "" &&
		symbols[randomSymbols:] == checkOf(symbols[:randomSymbols])
}

// spell returns one symbol for the low five bits of each byte.
func spell(bytes []byte) string {
	symbols := make([]byte, len(bytes))
	for i, b := range bytes {
		symbols[i] = alphabet[int(b)%len(alphabet)]
	}
	return string(symbols)
}

func checkOf(symbols string) string {
	sum := sha256.Sum256([]byte(symbols))
	return spell(sum[:checkSymbols])
}

// fold undoes the liberties that people take in copying a generated code.
func fold(code string) string {
	return strings.Map(func(r rune) rune {
		switch r = unicode.ToLower(r); {
		case unicode.IsSpace(r), unicode.Is(unicode.Dash, r):
			return -1
		case r == 'o':
			return '0'
		case r == 'i', r == 'l':
			return '1'
		}
		return r
	}, code)
}

// A Key is the secret that both sides derive from the pairing code. It may
// serve any number of connections. The zero Key is not usable.
type Key struct {
	// A closure is out of the reach of reflection, so the secret does not
	// print even where fmt cannot call Format.
	secret func() []byte
}

// Format prints the same placeholder under every verb.
func (Key) Format(f fmt.State, _ rune) {
	_, _ = io.WriteString(f, "transport.Key(secret)")
}

// DeriveKey turns a pairing code into a Key, which takes 32 MiB and about a
// tenth of a second. Space around the code is ignored. In a generated code so
// are case, spaces and dashes; any other code counts exactly as written, and
// must have at least 16 characters.
func DeriveKey(code string) (Key, error) {
	code = strings.TrimSpace(code)
	if IsGenerated(code) {
		code = fold(code)
	}
	if utf8.RuneCountInString(code) < minChosenLength {
		return Key{}, errShortCode
	}
	secret := argon2.IDKey([]byte(code), []byte(argonSalt), argonPasses, argonMemoryKiB, argonLanes, keySize)
	return Key{func() []byte { return secret }}, nil
}

var errShortCode = problem.BadInput("the pairing code has fewer than %d characters", minChosenLength).
	Hint("use a generated code, which `smcgeo code` prints")
