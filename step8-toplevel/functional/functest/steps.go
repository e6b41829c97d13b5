package functest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/functional/model"
)

// Steps holds -step to -run, on a fifth as many random programs as the other tests take.
func Steps(t *testing.T, step driver.Step, args ...string) {
	for p := range model.Programs(*seed, (*programs+4)/5) {
		require.True(t, steptest.Steps(t, step, p.Text, p.Input, args...), "too long to compare:\n%s", p.Text)
	}
}
