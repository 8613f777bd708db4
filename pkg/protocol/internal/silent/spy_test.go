package silent

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// A record is what a kernel saw of one tree.
type record struct {
	treeKey, matrixKey label
	root               [2]label
	sums               []label // of each level's hashes
	column, columns    uint64
	secret             []label // these three are valid only until the next tree
	leaves, encoded    []label
}

// A spy is the kernel of a side with one thread. It passes on a record of each tree.
type spy struct {
	kernel.Kernel
	key    label
	now    record
	report func(record)
}

func spyOn(report func(record)) kernel.Choice {
	return kernel.Choice{New: func() kernel.Kernel { return &spy{Kernel: kernel.Best().New(), report: report} }}
}

func (s *spy) SetKey(key *label) {
	s.key = *key
	s.Kernel.SetKey(key)
}

func (s *spy) Branch(nodes []label) label {
	if len(nodes) == 4 {
		s.now.treeKey, s.now.root, s.now.sums = s.key, [2]label(nodes), []label{nodes[1]}
	}
	sum := s.Kernel.Branch(nodes)
	s.now.sums = append(s.now.sums, sum)
	return sum
}

func (s *spy) Encode(first uint64, secret, out []label) {
	s.now.matrixKey, s.now.column, s.now.columns, s.now.secret = s.key, first, uint64(len(out)), secret
	s.now.leaves = append(s.now.leaves[:0], out...)
	s.Kernel.Encode(first, secret, out)
	s.now.encoded = append(s.now.encoded[:0], out...)
	s.report(s.now)
}

// send returns the message for n OTs.
func send(t *testing.T, s *Sender, n int, put Put) []byte {
	t.Helper()
	message, err := s.Extend(t.Context(), n, put)
	if err != nil {
		t.Fatal(err)
	}
	return message
}

// receive makes n OTs from a fresh sender's message, with the receiver on k.
func (d deal) receive(t *testing.T, k kernel.Choice, n int, put Put) {
	t.Helper()
	if err := d.receiver(k, 1).Extend(t.Context(), n, send(t, d.sender(kernel.Best(), 1), n, discard), put); err != nil {
		t.Fatal(err)
	}
}

// firstTree returns the record of a fresh sender's first tree.
func (d deal) firstTree(t *testing.T) (first record) {
	send(t, d.sender(spyOn(func(r record) { first = r; first.leaves = slices.Clone(r.leaves) }), 1), 64, discard)
	return first
}

// slow reports whether a test should stop low on the ladder.
func slow() bool { return testing.Short() || kernel.Best().Name == "portable" }
