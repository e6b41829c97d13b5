package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/toplevel"
	"testing"
)

type null struct{}

func (null) Int(int32) int                       { return 0 }
func (null) Add(a, b int) int                    { return 0 }
func (null) Observe(b int)                       {}
func (null) TopObserve(b int)                    {}
func (null) Var(let.Name) int                    { return 0 }
func (null) Let(let.Name, int, int) int          { return 0 }
func (null) Call(let.Name, []int) int            { return 0 }
func (null) Defun(let.Name, []let.Name, int) int { return 0 }
func (null) DefnEmpty() int                      { return 0 }
func (null) DefnAdd(a, b int) int                { return 0 }
func (null) TopExp(a, b int) int                 { return 0 }
func BenchmarkNull(b *testing.B) {
	steptest.Benchmark(b, driver.Step{Run: func(s *driver.Session) { toplevel.Program(toplevel.Syntax(null{}).Parser(s.Scanner), null{}) }}, "funs", 100000)
}
