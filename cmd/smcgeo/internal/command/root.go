package command

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// newRootCommand returns the command that runs args.
func newRootCommand(args []string) *cobra.Command {
	var quiet, verbose bool
	root := &cobra.Command{
		Use:   "smcgeo",
		Short: "Work out geometry on two private sets of points",
		Long: `smcgeo lets two people, called Alice and Bob, answer a question about their
points together without handing the points to each other or to anyone else.
Each runs smcgeo on their own file, and learns only the answer they agreed on.

To see it work, run "smcgeo demo".`,
		Version:                    jobs.Version,
		Args:                       noSuchCommand,
		RunE:                       showHelp,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			isCompletion := cmd.Name() == cobra.ShellCompRequestCmd // its line is half typed
			if !isCompletion {
				if err := option.CheckRepeats(cmd.Flags(), args); err != nil {
					return err
				}
			}
			level := zerolog.InfoLevel
			switch {
			case quiet && verbose:
				return problem.BadInput("--quiet and --verbose ask for opposite things").Hint("keep one of them")
			case quiet:
				level = zerolog.WarnLevel
			case verbose:
				level = zerolog.DebugLevel
			}
			cmd.SetContext(zerolog.Ctx(cmd.Context()).Level(level).WithContext(cmd.Context()))
			return nil
		},
	}
	root.PersistentFlags().BoolVarP(&quiet, "quiet", "q", false, "print only results, warnings and errors")
	root.PersistentFlags().BoolVarP(&verbose, "verbose", "v", false, "say more about each step")
	root.SetArgs(args)
	root.SetVersionTemplate(versionLine)
	root.SetFlagErrorFunc(withUsageHint)

	for _, job := range jobs.All() {
		root.AddCommand(newJobCommand(job))
	}
	root.AddCommand(newDemoCommand(), newStudyCommand(), newInspectCommand(), newCostCommand(),
		newBenchCommand(), newCircuitCommand(), newCodeCommand(), newRelayCommand(), newVersionCommand())
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false // flags are declared in the order a user needs them
	}
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages ", ".FlagUsagesWrapped 100 "))
	return root
}

func showHelp(cmd *cobra.Command, _ []string) error { return cmd.Help() }

// noSuchCommand refuses the arguments of a command that only holds others.
func noSuchCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	err := fmt.Errorf("unknown command %q", args[0])
	if near := cmd.SuggestionsFor(args[0]); len(near) > 0 {
		return problem.BadInput("%w", err).Hint("did you mean %q?", near[0])
	}
	return withUsageHint(cmd, err)
}

// takes accepts exactly n arguments, which what describes. Its error never
// repeats them, in case one is a pairing code.
func takes(n int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != n {
			return withUsageHint(cmd, fmt.Errorf("%s takes %s", cmd.Name(), what))
		}
		return nil
	}
}

// takesFiles accepts one argument or more.
func takesFiles(cmd *cobra.Command, args []string) error {
	return takes(max(len(args), 1), "one file of points or more, or - for standard input")(cmd, args)
}

// withUsageHint points to cmd's help, unless err already has a better hint.
func withUsageHint(cmd *cobra.Command, err error) error {
	if problem.HasHint(err) {
		return err
	}
	return problem.BadInput("%w", err).Hint(`see "%s --help"`, cmd.CommandPath())
}

// printText writes text to standard output.
func printText(ctx context.Context, text string) error {
	return report.Save(ctx, textDocument(report.Stdout(), text))
}

func textDocument(target *report.Target, text string) report.Document {
	return report.Document{Target: target, Write: func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}}
}
