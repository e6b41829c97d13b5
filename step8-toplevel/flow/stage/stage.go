// Package stage makes the flow stage's command: the collector's compiler, with a graph after it.
package stage

import (
	"errors"
	"io"
	"slices"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	collector "example.com/vareffect/step8-toplevel/collector/stage"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/flow/ssa"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/hints"
	"example.com/vareffect/wasm"
)

// New returns the command, with optimise as its optimiser.
func New(optimise func(*opt.Optimiser)) driver.Step {
	return driver.Step{
		Name:    "flow",
		Summary: "compiles the functional language to a graph of blocks in SSA form, and optimises it",
		Example: "let var i = 1 in while i < 100 do i := i + i done; i",
		Flags:   driver.Trace | driver.Explain | driver.Compile,
		Switches: append(collector.Switches(),
			driver.Switch{Flag: "plain", Help: "leave the optimiser out"},
			driver.Switch{Flag: "runtime", Help: "show the functions of the run-time system too"},
			driver.Switch{Flag: "count", Help: "-run, and write the number of operations that ran to standard error"}),
		Run: hints.Language.Wrap(compile),
		BackEnd: &driver.BackEnd{
			Make:     func(s *driver.Session, m *wasm.Module) driver.Product { return product{s, Graph(s, m, optimise)} },
			Runs:     []string{"count"},
			Settings: []driver.Setting{{Flag: "without", Help: "leave out one `PASS`: fold, inline, number or sweep", Check: isPass}},
			Help: map[string]string{
				"o":   "write the graph to `FILE`: for Graphviz if that ends in .dot, else as text",
				"run": "interpret the graph",
			},
		},
	}
}

func isPass(name string) error {
	if !slices.Contains([]string{"fold", "inline", "number", "sweep"}, name) {
		return errors.New("expected fold, inline, number or sweep")
	}
	return nil
}

// Graph builds and optimises the graph of a module, as the flags say.
func Graph(s *driver.Session, m *wasm.Module, optimise func(*opt.Optimiser)) *graph.Program {
	p := ssa.Build(m, s.Trace)
	mark(p)
	o := &opt.Optimiser{Program: p, Without: s.Setting("without"), Explain: func(f *graph.Func) io.Writer { return Explainer(s, f) }}
	if !s.On("plain") {
		optimise(o)
	}
	o.Run("live", func(p opt.Pass) bool {
		explainLive(o.Explain(p.Func), p.Func)
		return false
	})
	return p
}

// mark adds what we know of the run-time system and its module cannot say:
// which functions are slow paths, or start or end the run, and which global is the top of the shadow stack.
func mark(p *graph.Program) {
	rare := []string{"_start", "more", "more_stack", "trap", "fail", "bad_index", "bad_substring"}
	for _, f := range p.Funcs {
		f.Rare = p.Module.IsRuntime(f.Index) && slices.Contains(rare, p.Module.Name(f.Index))
	}
	if top := slices.Index(p.Module.GlobalIDs(), "$top"); top >= 0 {
		p.Inside = []wasm.Global{wasm.Global(top)}
	}
}

// Explainer returns where to say what is done to f, or nil. It is asked for each function, so it also notices Ctrl-C.
func Explainer(s *driver.Session, f *graph.Func) io.Writer {
	if s.Poll(); shows(s, f) && s.Explain != io.Discard {
		return s.Explain
	}
	return nil
}

// shows reports whether f is among the functions that the user has asked to see.
func shows(s *driver.Session, f *graph.Func) bool {
	return f.Blocks != nil && (s.On("runtime") || !f.Module.IsRuntime(f.Index))
}

// mostPhrases is how much of a program gets the source's names and places. They come from step 7's
// explanations, which are slow, and nobody reads a graph of more.
const mostPhrases = 5000

// compile is the collector's front end, which also notes what each instruction comes from.
func compile(s *driver.Session) {
	allocator := alloc.New(s.Emit, nil, s.Explain)
	lang := collector.New(s, allocator)
	syntax, phrases := fn.Syntax(lang), 0
	syntax.Watch(func(x typed.Expr, first, last source.Span) typed.Expr {
		if allocator.Explain = s.Explain; phrases < mostPhrases {
			if phrases++; s.Explain == nil {
				allocator.Explain = io.Discard
			}
			x.Code = effect.Map(x.Code, func(c wasm.Code) wasm.Code { return wasm.From(c, stepper.Phrase{First: first, Last: last}) })
		}
		return x
	})
	collector.Compile(s, lang, syntax)
}
