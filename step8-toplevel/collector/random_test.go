package main

import (
	"testing"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/functional/functest"
)

func withAndWithoutStress(t *testing.T, test func(t *testing.T, args ...string)) {
	t.Run("plain", func(t *testing.T) { test(t) })
	t.Run("stress", func(t *testing.T) { test(t, "-stress") })
}

func TestRandomPrograms(t *testing.T) {
	withAndWithoutStress(t, func(t *testing.T, args ...string) {
		functest.Agrees(t, step, functest.Programs(), args...)
	})
}

func TestImperativeProgramsMeanTheSame(t *testing.T) {
	functest.Agrees(t, step, functest.ImperativePrograms(), "-stress")
}

func TestTheLastStagesExamplesMeanTheSame(t *testing.T) {
	t.Chdir("../functional")
	withAndWithoutStress(t, func(t *testing.T, args ...string) {
		steptest.Examples(t, step, append(args, "-run")...)
		functest.ExamplesInNode(t, step, args...)
	})
}

func TestExamplesAssemble(t *testing.T) {
	for p := range functest.Examples(t) {
		steptest.AssemblesTo(t, step, p.Text)
	}
}

func FuzzCompile(f *testing.F) { functest.Fuzz(f, step) }
