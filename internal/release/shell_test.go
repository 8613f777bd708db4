package release

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// shell runs the command lines of one transcript, in a folder of its own. It
// knows these forms, with words split at spaces:
//
//	[NAME=VALUE] smcgeo ARG... [< FILE]   run the command
//	... &                                 start it, with a free loopback address as $ADDR
//	wait                                  wait for the command that was started
//	cat FILE                              print a file
//	... | grep -o PATTERN                 keep only the matches, where the rest may change
type shell struct {
	t           *testing.T
	binary, dir string
	address     string
	stderr      string // of the last command to end
	background  func() (stdout string, exit int)
}

// run returns what a transcript shows for the line: its standard output, and
// its exit code unless that is 0.
func (s *shell) run(line string) string {
	line, pattern, filtered := strings.Cut(line, " | grep -o ")
	stdout, exit := s.command(strings.Fields(line))
	if filtered {
		stdout = strings.Join(append(regexp.MustCompile("(?m)"+pattern).FindAllString(stdout, -1), ""), "\n")
	}
	if stdout != "" && !strings.HasSuffix(stdout, "\n") {
		stdout += "[no newline]\n"
	}
	if exit != 0 {
		stdout += fmt.Sprintf("[exit %d]\n", exit)
	}
	return stdout
}

func (s *shell) command(words []string) (stdout string, exit int) {
	switch last := len(words) - 1; {
	case words[0] == "cat":
		text, err := os.ReadFile(filepath.Join(s.dir, words[1]))
		if err != nil {
			return "", 1
		}
		return string(text), 0
	case words[0] == "wait":
		return s.background()
	case words[last] == "&":
		s.address = freeAddress(s.t)
		s.background = s.start(words[:last])
		return "", 0
	default:
		return s.start(words)()
	}
}

// start starts smcgeo, and returns a function that waits for it.
func (s *shell) start(words []string) func() (stdout string, exit int) {
	cmd := exec.CommandContext(s.t.Context(), s.binary)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = s.dir, &stdout, &stderr
	cmd.Env = append(os.Environ(), "SMCGEO_CODE=")
	if strings.Contains(words[0], "=") {
		cmd.Env, words = append(cmd.Env, words[0]), words[1:]
	}
	if n := len(words) - 2; n > 0 && words[n] == "<" {
		text, _ := s.command([]string{"cat", words[n+1]})
		cmd.Stdin, words = strings.NewReader(text), words[:n]
	}
	if words[0] != "smcgeo" {
		s.t.Fatalf("unknown command %q", words[0])
	}
	for _, word := range words[1:] {
		cmd.Args = append(cmd.Args, strings.ReplaceAll(word, "$ADDR", s.address))
	}
	check(s.t, cmd.Start())
	return func() (string, int) {
		err := cmd.Wait()
		if _, exited := errors.AsType[*exec.ExitError](err); !exited {
			check(s.t, err)
		}
		s.stderr = stderr.String()
		return stdout.String(), cmd.ProcessState.ExitCode()
	}
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	check(t, listener.Close())
	return listener.Addr().String()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
