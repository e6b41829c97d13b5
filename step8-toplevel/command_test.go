package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestExitStatus(t *testing.T) {
	for args, want := range map[string]int{
		"-h": 0, "-e 1": 0, "-e x": 1, "missing.let": 1, "-bogus": 2, "a b": 2, "-e": 2, "-e 1 -e 2": 2, "-o - -e 1": 2,
	} {
		require.Equal(t, want, steptest.Run(step, "", strings.Fields(args)...).Status, args)
	}
}

func TestClosedOutputPipe(t *testing.T) {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	defer writer.Close()
	reader.Close()
	var stderr strings.Builder
	cmd := exec.Command("step", "-e", "1")
	cmd.Stdout, cmd.Stderr = writer, &stderr
	require.EqualError(t, cmd.Run(), "exit status 1")
	require.Regexp(t, `\Astep8-toplevel: cannot write standard output: .*\n\z`, stderr.String())
}
