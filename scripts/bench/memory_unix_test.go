//go:build unix

package bench

import (
	"os"
	"runtime"
	"syscall"
)

// peakMemory returns the most bytes that an ended process had resident. Linux
// starts the count at the parent's own peak, so a count no higher than that is not known.
// After a benchmark that is large itself, such as RelayCrowd, run the others on their own.
func peakMemory(state *os.ProcessState) (bytes int64, ok bool) {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	var own syscall.Rusage
	if !ok || syscall.Getrusage(syscall.RUSAGE_SELF, &own) != nil || usage.Maxrss <= own.Maxrss {
		return 0, false
	}
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * int64(usage.Maxrss), true //nolint:unconvert // Maxrss has 32 bits on some systems
}
