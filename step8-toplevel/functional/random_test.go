package main

import (
	"testing"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/functional/functest"
	"example.com/vareffect/step8-toplevel/functional/model"
)

func TestRandomPrograms(t *testing.T) { functest.Agrees(t, step, functest.Programs()) }

func TestImperativeProgramsMeanTheSame(t *testing.T) {
	functest.Agrees(t, step, functest.ImperativePrograms())
	t.Chdir("../imperative")
	steptest.Examples(t, step, "-run")
}

func TestExamplesInNode(t *testing.T) { functest.ExamplesInNode(t, step) }

func TestRandomProgramsAssemble(t *testing.T) {
	for p := range model.Programs(0, 10) {
		steptest.AssemblesTo(t, step, p.Text)
	}
}

func FuzzCompile(f *testing.F) { functest.Fuzz(f, step) }
