package meeting

import (
	"fmt"
	"net"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/jobs"
)

// These stand in an invitation's flags for the other side's column of ids, for its --pad, and for its --period.
const (
	ColumnPlaceholder = "COLUMN"
	PadPlaceholder    = "BOUND"
	PeriodPlaceholder = "FROM,UNTIL"
)

// An invitation tells the other side how to join this one.
type invitation struct {
	job   jobs.Job
	host  jobs.Role // this side's role
	flags []string  // where to meet, and the flags to repeat
}

// show prints the invitation with a newly made code. It bypasses the log: the
// code is no part of one, and --quiet must not hide it.
func (i invitation) show(code string) error {
	fillIn := "their own file in place of FILE"
	if slices.Contains(i.flags, ColumnPlaceholder) {
		fillIn += ", and the column of ids that you may learn in place of " + ColumnPlaceholder
	}
	if slices.Contains(i.flags, PadPlaceholder) {
		fillIn += ", and a number well above their count of points in place of " + PadPlaceholder
	}
	if slices.Contains(i.flags, PeriodPlaceholder) {
		fillIn += ", and the two columns of their periods in place of " + PeriodPlaceholder
	}
	_, err := fmt.Fprintf(os.Stderr, `
The other side runs this, with %s:

    %s

It will ask for this pairing code (or take it from %s):

    %s

Pass the code on privately, by phone for instance.

`, fillIn, i.command(), CodeVariable, code)
	return err
}

// command returns the other side's command line, ready for a shell.
func (i invitation) command() string {
	guest := jobs.Bob
	if i.host == jobs.Bob {
		guest = jobs.Alice
	}
	args := append([]string{"smcgeo", string(i.job), "--role", string(guest)}, i.flags...)
	for n, arg := range args {
		if !bareWord.MatchString(arg) {
			args[n] = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return strings.Join(args, " ") + " FILE"
}

var bareWord = regexp.MustCompile(`^[\w.,:+=-]+$`)

// reachable returns the address to call, which for a listener on every
// interface bears this machine's name.
func reachable(listening net.Addr) string {
	host, port, err := net.SplitHostPort(listening.String())
	if err != nil || !net.ParseIP(host).IsUnspecified() {
		return listening.String()
	}
	if host, err = os.Hostname(); err != nil {
		host = "THIS_MACHINE"
	}
	return net.JoinHostPort(host, port)
}
