package command

import (
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/internal/jobs"
)

const versionLine = "smcgeo " + jobs.Version + "\n"

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version, which both sides must share",
		Args:  takes(0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return printText(cmd.Context(), versionLine)
		},
	}
}
