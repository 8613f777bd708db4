package main

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/command"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/meeting"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"smcgeo": main, "exits": exits})
}

// exits is the program "exits CODE smcgeo ARG...", which succeeds only if that
// command line ends with that exit code.
func exits() {
	if got := strconv.Itoa(command.Run(os.Args[3:])); got != os.Args[1] {
		fmt.Fprintf(os.Stderr, "exit code %s, want %s\n", got, os.Args[1])
		os.Exit(1)
	}
}

// TestTranscripts runs testdata/*.txtar. Each gets the files of testdata/points,
// a pairing code, and a free loopback address in $ADDR.
func TestTranscripts(t *testing.T) {
	scripts, err := filepath.Abs("../../scripts")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"await": await, "relay": relay, "flaky": flakyLink, "elder": elder, "zip": zipFolder},
		Setup: func(env *testscript.Env) error {
			env.Setenv("SCRIPTS", scripts)
			env.Setenv("JOBS", units.Join(jobs.All(), " "))
			env.Setenv(meeting.CodeVariable, transport.NewCode())
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			if err := os.CopyFS(env.WorkDir, os.DirFS("testdata/points")); err != nil {
				return err
			}
			free, err := net.Listen("tcp", "127.0.0.1:0")
			if err != nil {
				return err
			}
			env.Setenv("ADDR", free.Addr().String())
			return free.Close()
		},
	})
}

// await is the command "await FILE PATTERN". It waits until a background
// program has written a match, and sets the variables that its groups name.
func await(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: await FILE PATTERN")
	}
	pattern, err := regexp.Compile("(?m)" + args[1])
	ts.Check(err)
	var content []byte
	for giveUp := time.Now().Add(time.Minute); time.Now().Before(giveUp); time.Sleep(5 * time.Millisecond) {
		content, _ = os.ReadFile(ts.MkAbs(args[0])) // it may not exist yet
		if match := pattern.FindSubmatch(content); match != nil {
			for i, name := range pattern.SubexpNames() {
				if name != "" {
					ts.Setenv(name, string(match[i]))
				}
			}
			return
		}
	}
	ts.Fatalf("%s never matched %s:\n%s", args[0], pattern, content)
}
