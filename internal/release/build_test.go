package release

import (
	"io/fs"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

// goBuild runs "go build" on today's code.
func goBuild(t *testing.T, args ...string) {
	t.Helper()
	listSources(t)
	args = slices.Concat([]string{"build", "-buildvcs=false"}, buildFlags(), args)
	if out, err := exec.Command("go", args...).CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
}

// listSources lists the module's folders, because "go test" reuses a result until
// a file or folder that the test opened has changed.
func listSources(t *testing.T) {
	check(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != root && entry.IsDir() && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	}))
}

// buildFlags are the flags that the running program was built with. A go
// command that is given them finds its packages in the build cache.
func buildFlags() []string {
	var flags []string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "-trimpath" || s.Key == "-tags" {
				flags = append(flags, s.Key+"="+s.Value)
			}
		}
	}
	return flags
}
