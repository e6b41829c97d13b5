package driver

import (
	"time"

	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// patience leaves time to send what has been recorded, before the playground ends the run.
const patience = 2 * time.Second

// step records a run for the playground to go through, and then has the browser make it as usual.
func (s *Session) step(m *wasm.Module) {
	s.record(m)
	s.execute(m)
}

func (s *Session) record(m *wasm.Module) {
	show := s.Show
	if _, isCommand := m.Exported("_start"); isCommand {
		show = func(int32) string { return "" }
	}
	began := time.Now()
	slow := func() bool { return time.Since(began) > patience }
	postJSON("steps", s.toStep(m, step.Host{In: reader(s.readLine)}, slow).Record(show))
}
