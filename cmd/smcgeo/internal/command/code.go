package command

import (
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/meeting"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

func newCodeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "code",
		Short: "Make a new pairing code",
		Long: `Make a new pairing code: the password by which the two sides know each other.
Pass it on privately. Each side gives it to smcgeo in ` + meeting.CodeVariable + `, or in a
file named by --code-file.`,
		Example: "  (umask 077; smcgeo code > pairing.txt)",
		Args:    takes(0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return printText(cmd.Context(), transport.NewCode()+"\n")
		},
	}
}
