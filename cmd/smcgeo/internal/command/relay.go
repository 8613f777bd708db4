package command

import (
	"net"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/meeting"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/relay"
)

func newRelayCommand() *cobra.Command {
	const hint = "give --listen an address of this machine and a free port, like :7766"
	var address string
	cmd := &cobra.Command{
		Use:   "relay --listen HOST:PORT",
		Short: "Join sides that cannot open a port",
		Long: `Run a relay: a small server for sides that cannot open a port. Both call it with
--relay, and it joins the two that hold the same pairing code. It needs no code
itself, and can neither read nor change what they send. It serves many pairs at
once, until Ctrl-C or SIGTERM.`,
		Example: "  smcgeo relay --listen :7766",
		Args:    takes(0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if address == "" {
				return problem.BadInput("--listen is missing").Hint(hint)
			}
			listener, err := net.Listen("tcp", address)
			if err != nil {
				return problem.BadInput("cannot start the relay: %w", err).Hint(hint)
			}
			zerolog.Ctx(cmd.Context()).Info().Msgf("Relaying on %s ...", listener.Addr())
			return relay.Serve(cmd.Context(), listener.(*net.TCPListener), relay.DefaultLimits())
		},
	}
	cmd.Flags().Var(option.Checked(&address, "HOST:PORT", meeting.ListenAddress), "listen", "take calls here (required)")
	return cmd
}
