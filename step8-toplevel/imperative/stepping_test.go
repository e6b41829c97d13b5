package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/imperative/model"
)

func TestStepExamples(t *testing.T) { steptest.StepsExamples(t, step) }

func TestStepRandomPrograms(t *testing.T) {
	for p := range model.Programs(3, *programs/6) {
		require.True(t, steptest.Steps(t, step, p.Text, ""))
	}
}
