package algos

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// MortonKey interleaves the bits of equally wide words, one for each axis. At each place the
// first axis counts most. It costs no gates.
func MortonKey(axes ...bb.Word) bb.Word {
	key := make(bb.Word, 0, len(axes)*len(axes[0]))
	for bit := range axes[0] {
		for axis := len(axes) - 1; axis >= 0; axis-- {
			key = append(key, axes[axis][bit])
		}
	}
	return key
}
