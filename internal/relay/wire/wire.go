// Package wire reads and writes the messages between a relay and its callers.
// The documentation of package relay gives their format.
package wire

import (
	"crypto/ed25519"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"
)

// MaxWait is the longest that a relay keeps a caller waiting for its verdict.
const MaxWait = time.Minute

const (
	magic        = "smcrly"
	version      = 1
	greetingSize = len(magic) + 2
)

var greeting = append([]byte(magic), version, ^byte(version))

var (
	// ErrForeign means that the other end speaks some other protocol.
	ErrForeign = errors.New("not the expected protocol")

	// ErrForged means that a call was not signed for this challenge.
	ErrForged = errors.New("the signature is wrong")
)

// A VersionError holds the other end's version of these messages.
type VersionError byte

func (e VersionError) Error() string {
	return fmt.Sprintf("version %d of the relay's messages, not %d", byte(e), version)
}

// A Token names a pair of callers.
type Token [ed25519.PublicKeySize]byte

// A Challenge is the relay's first message.
type Challenge [greetingSize + 32]byte

// NewChallenge returns a challenge that has never been used.
func NewChallenge() (c Challenge) {
	_, _ = rand.Read(c[copy(c[:], greeting):]) // never fails
	return c
}

// ReadChallenge reads a relay's first message.
func ReadChallenge(r io.Reader) (c Challenge, err error) {
	err = readAfterGreeting(r, c[copy(c[:], greeting):])
	return c, err
}

// Call returns the answer to c of a caller that holds key.
func (c Challenge) Call(key ed25519.PrivateKey) []byte {
	return slices.Concat(greeting, []byte(key.Public().(ed25519.PublicKey)), ed25519.Sign(key, c[:]))
}

// ReadCall reads the answer to c, and returns the token whose key signed it.
func (c Challenge) ReadCall(r io.Reader) (Token, error) {
	var call [ed25519.PublicKeySize + ed25519.SignatureSize]byte
	if err := readAfterGreeting(r, call[:]); err != nil {
		return Token{}, err
	}
	token, signature := call[:ed25519.PublicKeySize], call[ed25519.PublicKeySize:]
	if !ed25519.Verify(token, c[:], signature) {
		return Token{}, ErrForged
	}
	return Token(token), nil
}

// readAfterGreeting checks the greeting, and fills body with what follows it.
func readAfterGreeting(r io.Reader, body []byte) error {
	var theirs [greetingSize]byte
	if _, err := io.ReadFull(r, theirs[:]); err != nil {
		return err
	}
	switch v, complement := theirs[len(magic)], theirs[len(magic)+1]; {
	case string(theirs[:len(magic)]) != magic, v != ^complement:
		return ErrForeign
	case v != version:
		return VersionError(v)
	}
	_, err := io.ReadFull(r, body)
	return err
}

// A Verdict is the relay's answer to a call.
type Verdict byte

// The verdicts. The first two join the caller to another.
const (
	Initiate Verdict = iota + 1
	Respond
	Again
	Full
	Denied
)

// Send writes v to w.
func (v Verdict) Send(w io.Writer) error {
	_, err := w.Write([]byte{byte(v)})
	return err
}

// ReadVerdict reads one of the verdicts.
func ReadVerdict(r io.Reader) (Verdict, error) {
	var b [1]byte
	if _, err := io.ReadFull(r, b[:]); err != nil {
		return 0, err
	}
	if v := Verdict(b[0]); Initiate <= v && v <= Denied {
		return v, nil
	}
	return 0, ErrForeign
}
