package main

import (
	"archive/zip"
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// The scripts are run by .ci/grading.
func TestAutograder(t *testing.T) {
	course, name := smallCourse(t), filepath.Join(t.TempDir(), "a.zip")
	require.Contains(t, succeed(t, course, "autograder", name), "16 autograder points")
	require.Contains(t, succeed(t, course, "autograder", "-only", "double", name), " 6 autograder points")
	archive, err := zip.OpenReader(name)
	require.NoError(t, err)
	defer archive.Close()
	read := func(name string) string {
		data, err := fs.ReadFile(archive, name)
		require.NoError(t, err)
		return string(data)
	}
	for _, script := range []string{"setup.sh", "run_autograder"} {
		info, err := fs.Stat(archive, script)
		require.NoError(t, err)
		require.Equal(t, fs.FileMode(0o755), info.Mode())
		require.Regexp(t, `^#!/usr/bin/env bash\n`, read(script))
		require.NotRegexp(t, `@[A-Z]+@`, read(script))
	}
	require.Contains(t, read("run_autograder"), "-only 'step1-a/double' ")
	require.Contains(t, read("course/"+double+"double_hidden_test.go"), "TestMany")
	require.NotContains(t, read("course/"+double+"double.go"), "base.Two")

	precious := tree(t, map[string]string{"class.zip": "the only copy"})
	require.Equal(t, 1, invoke(t, course, "autograder", filepath.Join(precious, "class.zip")).status)
	require.Equal(t, map[string]string{"class.zip": "the only copy"}, snapshot(t, precious))
}
