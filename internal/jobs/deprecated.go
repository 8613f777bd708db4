package jobs

// Needs returns what the run asks of this party's input.
//
// Deprecated: smcgeo.Load reads a file as the job needs it.
func (c Config) Needs() Needs { return NeedsOf(c) }

// Suggest gives sample values to the parameters that need one and have none, and
// returns the flags that do the same.
//
// Deprecated: Only the command's demo needs it. Set the fields.
func (c *Config) Suggest() (flags []string, err error) { return Suggest(c) }

// Sample returns invented data for this party, as CSV.
//
// Deprecated: Only the command's demo needs it. "smcgeo demo --write-sample" saves it.
func (c Config) Sample(quick bool) []byte { return Sample(c, quick) }
