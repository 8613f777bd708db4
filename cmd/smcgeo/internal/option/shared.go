package option

import "github.com/spf13/pflag"

// sharedMark annotates the flags that the other side should repeat.
const sharedMark = "smcgeo_shared"

// AddShared declares a flag that the other side should repeat.
func AddShared(flags *pflag.FlagSet, value pflag.Value, name, usage string) {
	flags.VarPF(value, name, "", usage).Annotations = map[string][]string{sharedMark: nil}
}

// SharedArgs returns the shared flags that were given, as they were typed.
func SharedArgs(flags *pflag.FlagSet) (args []string) {
	flags.Visit(func(f *pflag.Flag) {
		switch _, shared := f.Annotations[sharedMark]; {
		case !shared:
		case f.NoOptDefVal == "":
			args = append(args, "--"+f.Name, f.Value.String())
		case f.Value.String() == f.NoOptDefVal:
			args = append(args, "--"+f.Name)
		default:
			args = append(args, "--"+f.Name+"="+f.Value.String())
		}
	})
	return args
}
