package driver

import "example.com/vareffect/shared/source"

func (s *Session) warn(w *source.Error) { postLine("warning", w.At.Position()+": "+w.Message) }
