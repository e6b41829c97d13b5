package driver

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"example.com/vareffect/shared/internal/cli"
)

var errHelp = flag.ErrHelp

// options is a parsed command line.
type options struct {
	ctx     context.Context
	step    Step
	flags   *flag.FlagSet
	run     func(*Session)
	warning string

	file    string // "" for standard input
	text    string
	hasText bool
	outFile string

	stepping stepping

	echo, trace, explain, execute bool
	switches                      map[string]bool
	settings                      map[string]string
}

func parseFlags(step Step, args []string, stdin io.Reader) (*options, error) {
	o := &options{step: step, run: step.Run}
	modes := o.defineFlags()

	files, err := cli.Parse(o.flags, args)
	switch {
	case err != nil:
		return o, err
	case len(files) > 1:
		return o, fmt.Errorf("expected one FILE but got %d", len(files))
	case len(files) == 1 && o.hasText:
		return o, errors.New("give either -e or FILE, not both")
	case len(files) == 1 && files[0] == "":
		return o, errors.New("FILE is an empty string")
	case len(files) == 1 && files[0] != "-":
		o.file = files[0]
	}

	o.switches = map[string]bool{}
	for _, s := range step.Switches {
		o.switches[s.Flag] = o.flags.Lookup(s.Flag).Value.String() == "true"
	}
	if back := step.BackEnd; back != nil {
		o.execute = o.execute || slices.ContainsFunc(back.Runs, func(flag string) bool { return o.switches[flag] })
	}
	chosen := ""
	for i, mode := range step.Modes {
		if !modes[i] {
			continue
		}
		if chosen != "" {
			return o, fmt.Errorf("give either -%s or -%s, not both", chosen, mode.Flag)
		}
		chosen, o.run, o.warning = mode.Flag, mode.Run, mode.Warning
	}
	o.prepareToStep()
	if o.overwritesInput(stdin) {
		return o, fmt.Errorf("-o %s would overwrite the input", o.outFile)
	}
	return o, nil
}

// defineFlags returns where the flag of each mode is stored.
func (o *options) defineFlags() []bool {
	f := flag.NewFlagSet(o.step.Name, flag.ContinueOnError)
	f.SetOutput(io.Discard)
	o.flags = f
	f.Func("e", "take the program from `TEXT`", func(text string) error {
		if o.hasText {
			return errors.New(`give -e once, with ";;" between programs`)
		}
		o.text, o.hasText = text, true
		return nil
	})
	f.BoolVar(&o.echo, "echo", false, "print each line at the moment it is read")
	if o.step.Flags&Trace != 0 {
		f.BoolVar(&o.trace, "trace", false, "print each question as it is asked, passed outward and answered")
	}
	if o.step.Flags&Explain != 0 {
		f.BoolVar(&o.explain, "explain", false, "print what the compiler decides, as it decides it")
	}
	if o.step.Flags&Compile != 0 {
		f.BoolVar(&o.execute, "run", false, "run the module and print its value")
		o.stepping.define(f)
		f.Func("o", "write the module to `FILE`: text if that ends in .wat, else binary", func(name string) error {
			if name == "" || name == "-" {
				return errors.New("expected a file name")
			}
			o.outFile = name
			return nil
		})
	}
	for _, s := range o.step.Switches {
		f.Bool(s.Flag, false, s.Help)
	}
	if o.step.BackEnd != nil {
		o.defineBackEnd(f)
	}
	modes := make([]bool, len(o.step.Modes))
	for i, mode := range o.step.Modes {
		f.BoolVar(&modes[i], mode.Flag, false, mode.Help)
	}
	return modes
}

// overwritesInput sees through links, other spellings and redirection.
func (o *options) overwritesInput(stdin io.Reader) bool {
	out, err := os.Stat(o.outFile)
	if err != nil || o.hasText || !out.Mode().IsRegular() {
		return false
	}
	in, err := os.Stat(o.file)
	if f, ok := stdin.(*os.File); ok && o.file == "" {
		in, err = f.Stat()
	}
	return err == nil && os.SameFile(in, out)
}

func (o *options) help() string {
	var w strings.Builder
	fmt.Fprintf(&w, "%s %s.\n\nUsage: %[1]s [flags] [FILE]\n", o.step.Name, o.step.Summary)
	w.WriteString("Without FILE it reads standard input; on a terminal it is a REPL.\n\n")
	o.flags.SetOutput(&w)
	o.flags.PrintDefaults()
	fmt.Fprintf(&w, "\nExample:\n  %s -e \"%s\"\n", o.step.Name, o.step.Example)
	return w.String()
}
