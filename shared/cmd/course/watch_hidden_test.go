//go:build slow

package main

import (
	"bufio"
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

func TestWatch(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	save := func(name, text string) {
		require.NoError(t, catalog.Write(course, map[string][]byte{name: []byte(text)}))
	}
	right := snapshot(t, course)[double+"double.go"]
	save(double+"double.go", "package double\n\nfunc Of(int) int { return 2 }\n")
	save(other+"other.go", "package other\n\nfunc One() int { return 0 }\n")

	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	stdin, keys := io.Pipe()
	defer keys.Close()
	output, stdout := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, course, []string{"progress", "-watch", "-timeout", "1h"}, stdin, stdout, io.Discard)
		stdout.Close()
	}()
	lines := bufio.NewScanner(output)
	await := func(want string) {
		for lines.Scan() {
			if strings.Contains(lines.Text(), want) {
				return
			}
		}
		t.Fatalf("it never said %q", want)
	}
	await("Double: 1 of 3 tests")
	await("Save to test again")
	io.WriteString(keys, "h\n")
	await("Multiply.")
	save(double+"double.go", endless)
	await("Testing " + strings.TrimSuffix(double, "/"))
	awaitLoop(t, filepath.Join(course, double))
	save(double+"double.go", right)
	await("double is solved.")
	await("Other: 0 of 1 tests")
	save(other+"other.go", solved)
	await("All 2 exercises are solved.")
	go io.Copy(io.Discard, output)
	require.Zero(t, <-status)
}

// endless has no watchdog, so only a save or a "q" can end it.
const endless = `package double

import ("os"; "time")

func Of(int) int {
	for os.WriteFile("started", nil, 0o666); ; {
		time.Sleep(time.Second)
	}
}
`

func TestQuitDuringARun(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	require.NoError(t, catalog.Write(course, map[string][]byte{double + "double.go": []byte(endless)}))
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	stdin, keys := io.Pipe()
	defer keys.Close()
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, course, []string{"progress", "-watch", "-timeout", "1h", "double"}, stdin, io.Discard, io.Discard)
	}()
	awaitLoop(t, filepath.Join(course, double))
	io.WriteString(keys, "q\n")
	require.Zero(t, <-status)
}

func awaitLoop(t *testing.T, dir string) {
	require.Eventually(t, func() bool { return os.Remove(filepath.Join(dir, "started")) == nil }, 3*time.Minute, 20*time.Millisecond)
}
