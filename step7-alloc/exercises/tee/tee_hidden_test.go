package tee_test

import (
	"regexp"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/exercises/tee"
	"example.com/vareffect/wasm"
)

var step = driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
	lang := alloc.New(s.Emit, nil, nil)
	main := lang.Allocate(nil, effect.Top(let.Syntax(lang).Parse(s.Scanner)))
	main.Body = tee.Rewrite(main.Body)
	lang.Target.Finish(new(wasm.Module), main)
}}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	pair := regexp.MustCompile(`local.set (\S+)\s+local.get (\S+)`)
	for p := range oracle.Programs(oracle.Lets, 100) {
		exercise.Gives(t, step, p.Text, p.Want, "the rule changes no value", "-run")
		for _, match := range pair.FindAllStringSubmatch(exercise.Output(t, step, p.Text), -1) {
			exercise.Same(t, p.Text, match[1] == match[2], false, "is a pair left?")
		}
	}
}
