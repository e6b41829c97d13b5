package prune_test

import (
	"regexp"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	declared := regexp.MustCompile(`\(func (\$\S+)`)
	for p := range oracle.Programs(oracle.TopLevel, 150) {
		exercise.Gives(t, step, p.Text, p.Want, "pruning changes no value", "-run")
		text := exercise.Output(t, step, p.Text)
		for _, f := range declared.FindAllStringSubmatch(text, -1) {
			exercise.Same(t, p.Text, strings.Contains(text, "call "+f[1]+"\n"), true, "is "+f[1]+" called?")
		}
	}
}
