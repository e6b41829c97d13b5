//go:build !js

package driver

import (
	"errors"
	"fmt"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// step is execute for -step.
func (s *Session) step(m *wasm.Module) {
	errs := writer(func(p []byte) (int, error) {
		s.out.flush() // or the two streams would be out of order
		return s.errs.Write(p)
	})
	interrupted := func() bool { return s.ctx.Err() != nil }
	value, err := s.toStep(m, step.Host{In: reader(s.readLine), Out: s.out, Err: errs}, interrupted).Print()
	s.Poll()
	if crash, ok := errors.AsType[*stepper.Crash](err); ok {
		err = s.trapped(crash.Cause, crash.Stack)
	} else if status, ok := errors.AsType[step.Exit](err); ok {
		err = exit(status)
	} else if err == stepper.ErrStopped {
		err = fmt.Errorf("stopped after step %d; -step-limit allows more", s.options.stepping.most)
	}
	if err != nil {
		source.Abort(err)
	}
	if _, isCommand := m.Exported("_start"); !isCommand {
		s.result(value)
	}
}
