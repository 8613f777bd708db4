package command

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/catalog"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func newCircuitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "circuit",
		Short: "List or export the small circuits that jobs are built from",
		Long: `List or export the small circuits ("boxes") that jobs are built from, to audit
them or to run them in another tool. You do not need this to run a job.`,
		Args:                       noSuchCommand,
		RunE:                       showHelp,
		SuggestionsMinimumDistance: 2,
	}
	cmd.AddCommand(&cobra.Command{
		Use:   "list",
		Short: "List the circuits, with their sizes in AND gates",
		Args:  takes(0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return report.Save(cmd.Context(), report.Document{Target: report.Stdout(), Write: listCircuits})
		},
	}, newExportCommand())
	return cmd
}

func listCircuits(w io.Writer) error {
	text := []byte("NAME\tAND GATES\tWHAT IT DOES\n")
	for _, entry := range catalog.All() {
		text = fmt.Appendf(text, "%s\t%d\t%s\n", entry.Name, entry.Circuit.ANDs(), entry.Summary)
	}
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := columns.Write(text); err != nil {
		return err
	}
	return columns.Flush()
}

func newExportCommand() *cobra.Command {
	path := "-"
	cmd := &cobra.Command{
		Use:     "export NAME",
		Short:   "Write a circuit in Bristol Fashion",
		Example: "  smcgeo circuit export comparator -o comparator.bristol",
		Args:    takes(1, "the name of one circuit"),
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
			for _, entry := range catalog.All() {
				names = append(names, entry.Name)
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			entry, err := findCircuit(args[0])
			if err != nil {
				return err
			}
			target, err := report.Open(path)
			if err != nil {
				return err
			}
			defer target.Close()
			return report.Save(cmd.Context(), report.Document{Target: target, Write: entry.Circuit.WriteBristol})
		},
	}
	cmd.Flags().VarP(option.Word(&path, "FILE"), "output", "o", "write the circuit to this file, not to standard output")
	return cmd
}

func findCircuit(name string) (catalog.Entry, error) {
	for _, entry := range catalog.All() {
		if entry.Name == name {
			return entry, nil
		}
	}
	return catalog.Entry{}, problem.BadInput("unknown circuit %q", name).
		Hint(`"smcgeo circuit list" shows their names`)
}
