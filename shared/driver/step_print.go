//go:build !js

package driver

import "example.com/vareffect/wasm"

// step is execute for -step.
func (s *Session) step(m *wasm.Module) {
	interrupted := func() bool { return s.ctx.Err() != nil }
	value, err := s.toStep(m, s.streams(), interrupted).Print()
	s.ended(err)
	if _, isCommand := m.Exported("_start"); !isCommand {
		s.result(value)
	}
}
