//go:build !purego

package kernel

func (k *narrow) Branch(nodes []Label) Label { return branch(k, nodes) }

func (*narrow) AddAt(x []Label, at uint64, d Label) { addAt(x, at, d) }

func (k *narrow) Encode(first uint64, secret, out []Label) { encode(k, first, secret, out) }
