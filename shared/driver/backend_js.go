package driver

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// A reporter is a Product that has a view in the playground. It says too whether it can be run there.
type reporter interface {
	Report() (view string, data any, runs bool)
}

// A recorder is a Product that has steps of its own. The host's Poll abandons a run that takes too long.
type recorder interface{ Record(Host) any }

// choose takes the back end's settings from those flags that are written FLAG=VALUE.
func (o *options) choose(flags []string) {
	if o.step.BackEnd == nil {
		return
	}
	o.settings = map[string]string{}
	for _, setting := range o.step.BackEnd.Settings {
		for _, flag := range flags {
			if value, ok := strings.CutPrefix(flag, setting.Flag+"="); ok {
				if err := setting.Check(value); err != nil {
					source.Abort(fmt.Errorf("invalid value %q for -%s: %w", value, setting.Flag, err))
				}
				o.settings[setting.Flag] = value
			}
		}
	}
}

// deliver reports the module and what the back end makes of it, and then runs that.
func (s *Session) deliver(m *wasm.Module) {
	if checking {
		return
	}
	reportModule(m, m.Binary())
	postOutline()
	p := s.options.step.BackEnd.Make(s, m)
	if r, ok := p.(reporter); ok {
		view, data, runs := r.Report()
		if postJSON(view, data); !runs {
			return
		}
	}
	st, began := s.options.stepping, time.Now()
	if r, ok := p.(recorder); ok && st.on {
		postJSON("steps", r.Record(Host{step.Host{In: reader(s.readLine)}, s.input(), s.ctx, func() {
			if time.Since(began) > patience {
				source.Abort(errStopped)
			}
		}, st.most, st.runtime}))
	} else if st.on {
		s.record(m)
	}
	running := *s
	running.in = runInput
	err := p.Run(Host{Host: step.Host{In: reader(running.readLine), Out: descriptor(1), Err: descriptor(2)}, Context: s.ctx, Poll: s.Poll})
	status, _ := errors.AsType[step.Exit](err)
	if !playground.Call("end", int(status)).Bool() {
		source.Abort(errStopped)
	}
	s.ended(err)
}

// A descriptor is a stream of the playground's, which has the same limits whoever writes to it.
type descriptor int

func (d descriptor) Write(p []byte) (int, error) {
	if !playground.Call("write", int(d), toJS(p)).Bool() {
		source.Abort(errStopped)
	}
	return len(p), nil
}
