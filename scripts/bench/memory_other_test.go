//go:build !unix

package bench

import "os"

// peakMemory is not known on this system.
func peakMemory(*os.ProcessState) (bytes int64, ok bool) { return 0, false }
