package command

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/speed"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/protocol"
)

const defaultBenchTime = 4 * time.Second

// benchJSON is what "bench --format json" prints. Scripts depend on its names.
type benchJSON struct {
	Kernel    string `json:"kernel"`
	Garbling  int64  `json:"garbled_and_gates_per_second"`
	OTs       int64  `json:"ots_per_second"`
	Channel   int64  `json:"channel_bytes_per_second"`
	Gates     int64  `json:"two_party_and_gates_per_second"`
	SilentOTs int64  `json:"silent_ots_per_second"`
}

func newBenchCommand() *cobra.Command {
	var (
		total  time.Duration
		format string
	)
	cmd := &cobra.Command{
		Use:   "bench [flags]",
		Short: "Measure how fast this computer is, without contacting anyone",
		Long: `Measure how fast this computer garbles circuits, runs oblivious transfers and
encrypts traffic. It plays both sides, on one thread each, over an encrypted
connection to itself. Other busy programs lower the figures.

A job's AND gates, from "smcgeo cost", divided by the rate of both sides
together, give a rough time for it on a connection that keeps up.`,
		Example: `  smcgeo bench
  smcgeo bench --time 20s --format json`,
		Args: takes(0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			rates, err := measureRates(cmd.Context(), cmp.Or(total, defaultBenchTime))
			if err != nil {
				return err
			}
			return report.Save(cmd.Context(), ratesDocument(rates, format))
		},
	}
	flags := cmd.Flags()
	flags.Var(option.Checked(&total, "TIME", option.ParseDuration), "time", "about how long to measure for (default "+defaultBenchTime.String()+")")
	flags.Var(option.Choice(&format, "text", "json"), "format", "the form of the answer (default text)")
	return cmd
}

func measureRates(ctx context.Context, total time.Duration) (speed.Rates, error) {
	zerolog.Ctx(ctx).Info().Msgf("Measuring for about %s ...", total)
	conns, err := loopback(ctx)
	for _, conn := range conns {
		if conn != nil {
			defer func() { _ = conn.Close() }() // it cannot fail
		}
	}
	if err != nil {
		return speed.Rates{}, err
	}
	return speed.Measure(ctx, conns, total)
}

func ratesDocument(r speed.Rates, format string) report.Document {
	whole := func(rate float64) int64 { return int64(math.Round(rate)) }
	if format == "json" {
		return jsonDocument(report.Stdout(), benchJSON{
			Kernel: protocol.Kernel(), Garbling: whole(r.Garbling), OTs: whole(r.OTs), SilentOTs: whole(r.SilentOTs),
			Channel: whole(r.Channel), Gates: whole(r.Gates),
		})
	}
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-22s%s\n", name, value) }
	line("AES kernel", protocol.Kernel())
	line("garbling alone", fmt.Sprintf("%.1f million AND gates a second", r.Garbling/1e6))
	line("oblivious transfers", fmt.Sprintf("%.1f million a second", r.OTs/1e6))
	line("encrypted channel", fmt.Sprintf("%s a second (%.1f Gbit/s)", units.Bytes(whole(r.Channel)), 8*r.Channel/1e9))
	line("both sides together", fmt.Sprintf("%.1f million AND gates a second", r.Gates/1e6))
	line("silent OTs", fmt.Sprintf("%.1f million a second", r.SilentOTs/1e6))
	return textDocument(report.Stdout(), text.String())
}
