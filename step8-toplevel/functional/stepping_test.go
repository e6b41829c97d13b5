package main

import (
	"testing"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/functional/functest"
)

func TestStepExamples(t *testing.T) { steptest.StepsExamples(t, step) }

func TestStepRandomPrograms(t *testing.T) { functest.Steps(t, step) }
