package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
)

func TestStepExamples(t *testing.T) { steptest.StepsExamples(t, step) }

func TestStepRandomPrograms(t *testing.T) {
	for p := range oracle.Programs(oracle.TopLevel, 60) {
		require.True(t, steptest.Steps(t, step, p.Text, ""))
	}
}
