package driver

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
	"syscall/js"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// playground is the worker that the step runs in: worker.js of the course tool's site.
var playground = js.Global().Get("playground")

// errStopped ends a program that the playground has had enough of. It says why itself.
var errStopped = errors.New("stopped")

// Main offers the step to the playground, and stays to run one program after another.
func Main(step Step) {
	var modes []any
	for _, mode := range step.Modes {
		modes = append(modes, object{"flag": mode.Flag, "help": mode.Help})
	}
	for _, s := range step.Switches {
		modes = append(modes, object{"flag": s.Flag, "help": s.Help, "combines": true})
	}
	if step.BackEnd != nil {
		for _, s := range step.BackEnd.Settings {
			modes = append(modes, object{"flag": s.Flag, "help": s.Help, "combines": true})
		}
	}
	playground.Call("ready", modes, js.FuncOf(func(_ js.Value, args []js.Value) any {
		play(step, args[0].String(), args[1].String(), strings.Split(args[2].String(), ","), args[3].String(), args[4].String())
		return nil
	}))
	select {}
}

// play is a run with every flag that the step has, and with each kind of output reported apart.
// Watch is "program" or "runtime" to have it recorded too, as by -step or -step-runtime, or "check" to run nothing.
func play(step Step, file, text string, flags []string, input, watch string) {
	o := &options{step: step, run: step.Run, execute: true, switches: map[string]bool{}}
	checking, runInput = watch == "check", programInput(strings.NewReader(input))
	o.stepping = stepping{on: watch == "program" || watch == "runtime", runtime: watch == "runtime", most: usualSteps}
	for _, s := range step.Switches {
		o.switches[s.Flag] = slices.Contains(flags, s.Flag)
	}
	for _, m := range step.Modes {
		if slices.Contains(flags, m.Flag) {
			o.run, o.warning = m.Run, m.Warning
		}
	}
	if o.warning != "" {
		postLine("warning", o.warning)
	}
	out := &stream{kind: "out", full: func() { source.Abort(errStopped) }}
	s := newSession(o, out)
	s.Out, s.in = out, programInput(strings.NewReader(input))
	s.read(file, source.Decode(strings.NewReader(text))).Echo = &stream{kind: "echo"}
	if len(text) <= maxOutlined {
		s.Scanner.Outline = new(scan.Outline)
	}
	// A run may never end, so the outline also goes out whenever a long one is likely.
	var posted []scan.Phrase
	postOutline = func() {
		if o := s.Scanner.Outline; o != nil && (o.Phrases == nil || !slices.Equal(posted, o.Phrases)) {
			posted = slices.Clone(o.Phrases)
			reportOutline(o, text)
		}
	}
	if step.Flags&Trace != 0 {
		s.Trace = &stream{kind: "trace", full: postOutline}
	}
	if step.Flags&Explain != 0 {
		s.Explain = &stream{kind: "explain"}
	}
	err := source.Catch(func() {
		o.choose(flags)
		for s.program() {
		}
	})
	if err != nil && !errors.Is(err, errStopped) {
		reportError(err, step)
	}
	postOutline()
}

// These are for the program that is being played.
var (
	postOutline func()
	checking    bool
	runInput    *bufio.Reader // of a product's run; the Session's is for recording
)

// handle has no terminal to offer a REPL on.
func handle(o *options, stdin io.Reader, stdout, stderr io.Writer) error {
	return batch(o, stdin, stdout, stderr)
}

// execute has the browser's engine run a module, which is far faster than wazero would be inside it.
func (s *Session) execute(m *wasm.Module) {
	if checking {
		return
	}
	binary := m.Binary()
	reportModule(m, binary)
	postOutline()
	outcome := playground.Call("execute", toJS(binary))
	if outcome.Get("stopped").Truthy() {
		source.Abort(errStopped)
	}
	if trap := outcome.Get("trap"); trap.Truthy() {
		var stack []wasm.FuncIndex
		cause := trap.String()
		for i := range outcome.Get("stack").Length() {
			if f := wasm.FuncIndex(outcome.Get("stack").Index(i).Int()); f < m.Len() {
				stack = append(stack, f)
			}
		}
		if len(stack) > 0 {
			cause = cmp.Or(m.Cause(stack[0]), cause)
		}
		source.Abort(s.trapped(cause, stack))
	}
	if _, isCommand := m.Exported("_start"); !isCommand { // which prints its own
		s.result(int32(outcome.Get("value").Int()))
	}
	s.out.flush()
}
