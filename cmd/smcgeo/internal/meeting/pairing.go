package meeting

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// CodeVariable is the environment variable that may hold the pairing code. The
// code is never an argument, since other users of a machine can read those.
const CodeVariable = "SMCGEO_CODE"

// maxCodeFile bounds what is read of a file named by mistake.
const maxCodeFile = 4096

// givenCode returns the pairing code in the file at path or, without a path,
// in the environment. It is empty if the user gave none.
func givenCode(path string) (string, error) {
	if path == "" {
		return strings.TrimSpace(os.Getenv(CodeVariable)), nil
	}
	const hint = `--code-file takes a file with only the code in it, as "smcgeo code" prints it`
	content, err := readUpTo(path, maxCodeFile+1)
	if err != nil {
		return "", problem.BadInput("cannot read the pairing code: %w", err).Hint(hint)
	}
	code := strings.TrimSpace(string(content))
	if code == "" || len(content) > maxCodeFile || strings.Contains(code, "\n") {
		return "", problem.BadInput("%s does not hold a pairing code on one line", path).Hint(hint)
	}
	return code, nil
}

func readUpTo(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(io.LimitReader(charset.NewReader(f, ""), limit))
	return content, errors.Join(err, f.Close())
}

var errNoCode = problem.BadInput("no pairing code").
	Hint("get it from the other side, and put it in %s or in a file named by --code-file", CodeVariable)

// askCode reads the pairing code from the terminal, without echo.
func askCode(ctx context.Context) (string, error) {
	if !isTerminal(os.Stdin) {
		return askThroughDevice(ctx)
	}
	return prompt(ctx, os.Stdin)
}

// askThroughDevice reaches the keyboard when standard input is taken, as it is
// when the points are piped in. Nobody is asked who cannot see the question.
func askThroughDevice(ctx context.Context) (string, error) {
	if !isTerminal(os.Stderr) {
		return "", errNoCode
	}
	keyboard, err := os.Open("/dev/tty")
	if err != nil {
		return "", errNoCode
	}
	defer func() { _ = keyboard.Close() }() // it was only read
	return prompt(ctx, keyboard)
}

// prompt leaves the terminal as it found it, even when ctx ends first.
func prompt(ctx context.Context, keyboard *os.File) (string, error) {
	fd := int(keyboard.Fd())
	state, err := term.GetState(fd)
	if err != nil {
		return "", errNoCode
	}
	fmt.Fprint(os.Stderr, "Pairing code (hidden as you type): ")
	defer fmt.Fprintln(os.Stderr)

	typed := make(chan string, 1)
	go func() {
		line, _ := term.ReadPassword(fd) // a failed read is an empty answer
		typed <- strings.TrimSpace(string(line))
	}()
	select {
	case code := <-typed:
		if code == "" {
			return "", errNoCode
		}
		return code, nil
	case <-ctx.Done():
		return "", errors.Join(ctx.Err(), term.Restore(fd, state))
	}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
