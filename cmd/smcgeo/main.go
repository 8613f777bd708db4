// Command smcgeo lets two parties answer a question about their points
// together, while neither shows its points to the other.
package main

import (
	"os"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/command"
	"github.com/smcgeo/smcgeo/internal/collector"
)

func main() {
	collector.Pace()
	os.Exit(command.Run(os.Args[1:]))
}
