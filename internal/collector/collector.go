// Package collector sets the pace of Go's garbage collector.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The garbage that may pile up between collections: leastGarbage, or a share of
// the live heap if that is more.
const (
	leastGarbage   = 96 << 20
	garbagePercent = 35
)

// Pace suits Go's collector to labels, unless GOGC is set. They hold no
// pointers, so collecting is cheap and a large heap need not double. A small one
// should not shrink, since fresh pages from the system cost more than garbling.
func Pace() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(int(100*leastGarbage/max(live[0].Value.Uint64(), 8<<20)), garbagePercent))
	// The next collection finds this object dead, and so calls again.
	runtime.AddCleanup(new([64]byte), func(struct{}) { Pace() }, struct{}{})
}
