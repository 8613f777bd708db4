package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"testing"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// BenchmarkGates measures AND gates a second on the distance box.
func BenchmarkGates(b *testing.B) {
	atEachThreads(b, func(b *testing.B, threads int) {
		measure(b, func() metrics {
			o := runTask(b, task{Threads: threads, Gates: *gates, Lanes: *lanes})
			m := o.metrics()
			m["MAND/s"] = float64(o.ANDGates) / 1e6 / o.Seconds
			return m
		})
	})
}

// BenchmarkSort sorts random 64-bit keys, half from each side.
func BenchmarkSort(b *testing.B) {
	measure(b, func() metrics { return runTask(b, task{Keys: *keys}).metrics() })
}

func atEachThreads(b *testing.B, run func(b *testing.B, threads int)) {
	for _, threads := range []int{1, 2} {
		b.Run(fmt.Sprint("threads=", threads), func(b *testing.B) { run(b, threads) })
	}
}

// runTask has two copies of this program do t.
func runTask(b *testing.B, t task) outcome {
	self, err := os.Executable()
	must(b, err)
	t.Address = freeAddress(b)
	return runBoth(b, func(ctx context.Context, side bb.Party) *exec.Cmd {
		t.Party = side
		text, err := json.Marshal(t)
		must(b, err)
		cmd := exec.CommandContext(ctx, self)
		cmd.Env = append(cmd.Environ(), taskVariable+"="+string(text))
		return cmd
	})
}
