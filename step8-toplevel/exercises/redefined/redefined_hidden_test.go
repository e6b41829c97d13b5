package redefined_test

import (
	"fmt"
	"regexp"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.TopLevel, 100) {
		arity, want := map[string]int{}, ""
		for e := p.Tree; e.Op == "fun"; e = e.Args[1] {
			if earlier, ok := arity[e.Name]; ok {
				want += fmt.Sprintln(e.Name, "hides arity", earlier)
			}
			arity[e.Name] = len(e.Params)
		}
		got := regexp.MustCompile(` \d+:\d+`).ReplaceAllString(exercise.Output(t, step, p.Text, "-run"), "")
		exercise.Same(t, p.Text, got, want+p.Want+"\n", "the warnings, without their positions, and the value")
	}
}
