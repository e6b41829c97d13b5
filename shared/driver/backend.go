package driver

import (
	"bufio"
	"context"
	"flag"
	"io"
	"io/fs"

	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// A BackEnd makes something else of a step's module, which is then what is printed, written and run.
type BackEnd struct {
	Make     func(*Session, *wasm.Module) Product
	Help     map[string]string // for the driver's flags that now mean something else, such as "o"
	Runs     []string          // the step's Switches that imply -run
	Settings []Setting
}

// A Setting is a flag that takes a value. See [Session.Setting].
type Setting struct {
	Flag, Help string
	Check      func(value string) error
}

// Setting returns the value that one of the back end's Settings was given, or "".
func (s *Session) Setting(flag string) string { return s.options.settings[flag] }

// A Product is what a [BackEnd] makes. If it has no method Step, like Run, -step goes through the module.
type Product interface {
	Print(io.Writer)
	File(name string, remarks io.Writer) ([]byte, fs.FileMode)
	// Run fails as [stepper.Run.Print] does.
	Run(Host) error
}

// A Host is what a [Product] runs in. Any use of it may abandon the program.
type Host struct {
	step.Host
	Input   *bufio.Reader   // what In takes its lines from
	Context context.Context // which ends on Ctrl-C
	Poll    func()          // shows what has been printed, and notices Ctrl-C; a run calls it now and then
	Most    int             // -step-limit
	Runtime bool            // -step-runtime
}

func (o *options) defineBackEnd(f *flag.FlagSet) {
	o.settings = map[string]string{}
	for _, setting := range o.step.BackEnd.Settings {
		f.Func(setting.Flag, setting.Help, func(value string) error {
			o.settings[setting.Flag] = value
			return setting.Check(value)
		})
	}
	for name, help := range o.step.BackEnd.Help {
		f.Lookup(name).Usage = help
	}
}
