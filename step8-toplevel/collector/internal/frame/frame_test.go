package frame_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/collector/internal/frame"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/functest"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var stressed = driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
	lang := gc.New(capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, nil)))), s.File(), nil)
	defer lang.Close()
	lang.Stress()
	lang.Observe(fn.Program(fn.Syntax(lang).Parser(s.Scanner), lang))
}}

// Random programs are short, so here nearly every function gets a frame.
func TestRandomPrograms(t *testing.T) {
	defer func(usual int) { frame.MostCalls = usual }(frame.MostCalls)
	frame.MostCalls = 1
	functest.Agrees(t, stressed, functest.Programs())
}
