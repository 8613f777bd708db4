// Package morton puts masked vectors in Morton order.
package morton

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// Key interleaves the bits of equally wide words, one for each axis. At each place the
// first axis counts most, so keys are in the order of space.Morton. It costs no gates.
func Key(axes ...bb.Word) bb.Word {
	key := make(bb.Word, 0, len(axes)*len(axes[0]))
	for bit := range axes[0] {
		for axis := len(axes) - 1; axis >= 0; axis-- {
			key = append(key, axes[axis][bit])
		}
	}
	return key
}
