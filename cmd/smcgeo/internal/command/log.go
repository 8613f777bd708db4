package command

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/rs/zerolog"

	"github.com/smcgeo/smcgeo/internal/output/report"
)

// partyField names the party that speaks, when one process runs both.
const partyField = "party"

// newLogger returns a logger of plain lines for people to read. Commands find
// it in their context. No place, id or pairing code is ever logged.
// Every message passes through mask.
func newLogger(w io.Writer, mask *strings.Replacer) zerolog.Logger {
	return zerolog.New(zerolog.ConsoleWriter{
		Out:           zerolog.SyncWriter(w),
		NoColor:       true,
		PartsOrder:    []string{partyField, zerolog.LevelFieldName, zerolog.MessageFieldName},
		FieldsExclude: []string{partyField},
		FormatPartValueByName: func(party any, _ string) string {
			if party == nil {
				return ""
			}
			return fmt.Sprint(party, ":")
		},
		FormatLevel: func(level any) string {
			switch level {
			case zerolog.LevelWarnValue:
				return "warning:"
			case zerolog.LevelErrorValue:
				return "error:"
			default:
				return ""
			}
		},
		FormatMessage: func(message any) string {
			lines := strings.Split(mask.Replace(fmt.Sprint(message)), "\n")
			for i, line := range lines {
				lines[i] = report.Plain(line)
			}
			return strings.Join(lines, "\n")
		},
	}).Level(zerolog.InfoLevel)
}

// inform logs lines that --quiet hides.
func inform(ctx context.Context, lines []string) {
	for _, line := range lines {
		zerolog.Ctx(ctx).Info().Msg(line)
	}
}

// warn logs warnings.
func warn(ctx context.Context, warnings []string) {
	for _, warning := range warnings {
		zerolog.Ctx(ctx).Warn().Msg(warning)
	}
}
