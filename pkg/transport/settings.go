package transport

import (
	"bytes"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"golang.org/x/crypto/cryptobyte"
)

// settingsSize is the size of the message that Agree sends, whatever it holds.
const settingsSize = 2048

// versionSetting is the name of the setting that holds the program's version.
const versionSetting = "version"

// A Setting is a public parameter of a run.
type Setting struct {
	Name, Value string
}

// Agree swaps settings with the peer, which must call it at the same point of
// the stream. It compares mine with the peer's, in order. If they differ,
// the connection is closed, and both sides get an error that names every
// difference and wraps a [MismatchError] for the first. If that is a setting
// called "version", it is named alone, since two versions may spell the same
// settings differently.
// It does not compare extra, and returns the peer's without any characters
// that are not printable, also beside a MismatchError.
//
// The two lists must fit in about 2,000 bytes, counting 4 more for each setting.
func (c *Conn) Agree(mine, extra []Setting) (peerExtra []Setting, err error) {
	message, err := encodeSettings(mine, extra)
	if err != nil {
		return nil, err
	}
	if _, err := c.Write(message); err != nil {
		return nil, err
	}
	if err := c.Flush(); err != nil {
		return nil, err
	}

	if _, err := io.ReadFull(c, message); err != nil {
		return nil, err
	}
	theirs, peerExtra, ok := decodeSettings(message)
	if !ok {
		return nil, c.failReading(errProtocol)
	}
	for i, s := range peerExtra {
		peerExtra[i] = Setting{printable(s.Name), printable(s.Value)}
	}
	if err := compareSettings(mine, theirs); err != nil {
		// The peer finds the same difference, and an orderly end makes sure
		// that it gets our message to find it in.
		_ = c.Finish()
		return peerExtra, err
	}
	return peerExtra, nil
}

// compareSettings fails for (ours, theirs) exactly when it fails for (theirs, ours).
func compareSettings(ours, theirs []Setting) error {
	for i := range max(len(ours), len(theirs)) {
		var our, their Setting
		if i < len(ours) {
			our = ours[i]
		}
		if i < len(theirs) {
			their = theirs[i]
		}
		switch {
		case our.Name != their.Name:
			return mismatch(&MismatchError{"the list of settings", printable(our.Name), printable(their.Name)})
		case our.Value == their.Value:
			continue
		case our.Name == versionSetting:
			return otherVersion(difference(our, their))
		default:
			rest := ours[min(i+1, len(ours)):]
			return mismatch(difference(our, their), differencesByName(rest, theirs)...)
		}
	}
	return nil
}

// differencesByName returns the settings that both sides have, with different
// values. One that only a single side has is left out: it follows from an
// earlier difference, such as another job.
func differencesByName(ours, theirs []Setting) []*MismatchError {
	var differences []*MismatchError
	for _, our := range ours {
		i := slices.IndexFunc(theirs, func(their Setting) bool { return their.Name == our.Name })
		if i >= 0 && theirs[i].Value != our.Value {
			differences = append(differences, difference(our, theirs[i]))
		}
	}
	return differences
}

func difference(our, their Setting) *MismatchError {
	return &MismatchError{printable(our.Name), printable(our.Value), printable(their.Value)}
}

func encodeSettings(compared, extra []Setting) ([]byte, error) {
	var b cryptobyte.Builder
	for _, list := range [][]Setting{compared, extra} {
		b.AddUint16LengthPrefixed(func(b *cryptobyte.Builder) {
			for _, s := range list {
				b.AddUint16LengthPrefixed(func(b *cryptobyte.Builder) { b.AddBytes([]byte(s.Name)) })
				b.AddUint16LengthPrefixed(func(b *cryptobyte.Builder) { b.AddBytes([]byte(s.Value)) })
			}
		})
	}
	message, err := b.Bytes()
	if err != nil || len(message) > settingsSize {
		return nil, problem.BadInput("the settings take more than %d bytes", settingsSize).
			Hint("write their values more briefly")
	}
	return append(message, make([]byte, settingsSize-len(message))...), nil
}

func decodeSettings(message cryptobyte.String) (compared, extra []Setting, ok bool) {
	if compared, ok = readSettings(&message); !ok {
		return nil, nil, false
	}
	if extra, ok = readSettings(&message); !ok {
		return nil, nil, false
	}
	return compared, extra, len(bytes.Trim(message, "\x00")) == 0
}

func readSettings(message *cryptobyte.String) (settings []Setting, ok bool) {
	var list, name, value cryptobyte.String
	if !message.ReadUint16LengthPrefixed(&list) {
		return nil, false
	}
	for !list.Empty() {
		if !list.ReadUint16LengthPrefixed(&name) || !list.ReadUint16LengthPrefixed(&value) {
			return nil, false
		}
		settings = append(settings, Setting{string(name), string(value)})
	}
	return settings, true
}
