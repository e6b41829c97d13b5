package redefined_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step8 = driver.Step{Run: func(s *driver.Session) {
	lang := chain.New(toplevel.New(alloc.New(s.Emit, nil, nil)))
	lang.TopObserve(chain.Program(chain.Syntax(lang).Parser(s.Scanner), lang))
}}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.TopLevel, 100, nil, func(_ int, p oracle.Program) {
		arity, at, warnings := map[string]int{}, 0, ""
		for e := p.Tree; e.Op == "fun"; e = e.Args[1] {
			at += strings.Index(p.Text[at:], "let fun ") + len("let fun ")
			if earlier, ok := arity[e.Name]; ok {
				warnings += fmt.Sprintf("%s 1:%d hides arity %d\n", e.Name, at+1, earlier)
			}
			arity[e.Name] = len(e.Params)
		}
		exercise.Prints(t, step, p.Text, warnings+exercise.Output(t, step8, p.Text), "each redefinition gets one warning, and the module is the one that step 8 makes")
	})
}
