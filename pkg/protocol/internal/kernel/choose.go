package kernel

import (
	"slices"
	"sync"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// A Choice is a kind of Kernel.
type Choice struct {
	Name string
	New  func() Kernel
}

// Choices returns the kernels that this processor claims it can run, the fastest
// first and the portable one last.
func Choices() []Choice {
	return append(native(), Choice{"portable", func() Kernel { return &portable{} }})
}

// Best returns the fastest kernel that agrees with the portable one on a sample.
// The check is for emulators: QEMU 7.2 announces VAES and computes it wrongly,
// which would garble the answer without any error.
var Best = sync.OnceValue(func() Choice {
	choices, want := Choices(), sample(&portable{})
	return choices[slices.IndexFunc(choices, func(c Choice) bool { return slices.Equal(sample(c.New()), want) })]
})

// sample returns what k makes of some fixed inputs.
func sample(k Kernel) []Label {
	const n = column.Slack
	all := NewTable(9 * n)
	a, b, out, table, nodes := all[:n], all[n:2*n], all[2*n:3*n], all[3*n:5*n], all[5*n:]
	k.SetKey(&Label{Lo: 1, Hi: 2})
	k.Hash(0, all[:2*n])
	k.Garble(&Label{Lo: 3, Hi: 4}, 2*n, a, b, out, table)
	k.Evaluate(2*n, b, a, a, table)
	copy(nodes, table)
	k.AddAt(nodes, 5, k.Branch(nodes))
	k.Encode(0, out, nodes)
	return all
}
