package driver

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

const usualSteps = 10_000

// stepping is -step, and the flags that adjust it. Each of those implies it.
type stepping struct {
	on, runtime bool
	most        int
}

func (st *stepping) define(f *flag.FlagSet) {
	st.most = usualSteps
	f.BoolVar(&st.on, "step", false, "run the module, and print each instruction with the stack and the locals after it")
	f.BoolVar(&st.runtime, "step-runtime", false, "-step, but into the functions of the run-time system too")
	f.Func("step-limit", "-step, but stop after `N` steps instead of "+strconv.Itoa(usualSteps), func(text string) (err error) {
		if st.most, err = strconv.Atoi(text); err != nil || st.most < 1 {
			return errors.New("expected a number from 1 up")
		}
		st.on = true
		return nil
	})
}

// prepareToStep has the compiler say which variable each local is for, which it does only when it explains.
func (o *options) prepareToStep() {
	if o.stepping.on = o.stepping.on || o.stepping.runtime; !o.stepping.on {
		return
	}
	run := o.run
	o.execute, o.run = true, func(s *Session) {
		if s.Explain == nil {
			s.Explain = io.Discard
		}
		run(s)
	}
}

// Steps reports whether Emit will step through the module.
func (s *Session) Steps() bool { return s.options.stepping.on }

func (s *Session) toStep(m *wasm.Module, host step.Host, enough func() bool) stepper.Run {
	st := s.options.stepping
	return stepper.Run{Module: m, Host: host, Heap: s.Heap, Most: st.most, Runtime: st.runtime, Enough: enough}
}

// streams are those of a program that runs in Go.
func (s *Session) streams() step.Host {
	errs := writer(func(p []byte) (int, error) {
		s.out.flush() // or the two streams would be out of order
		return s.errs.Write(p)
	})
	return step.Host{In: reader(s.readLine), Out: s.out, Err: errs}
}

// ended abandons the program if such a run of it has failed.
func (s *Session) ended(err error) {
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
}

// readLine gives a program at most a line of its input, as -run does.
func (s *Session) readLine(p []byte) (n int, err error) {
	s.out.flush()
	for n < len(p) && (n == 0 || p[n-1] != '\n') {
		if p[n], err = s.input().ReadByte(); err != nil {
			break
		}
		n++
	}
	return n, err
}
