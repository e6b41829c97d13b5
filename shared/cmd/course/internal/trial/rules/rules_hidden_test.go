package rules

import (
	"go/build"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func check(t *testing.T, source string) string {
	refused, err := Check("m", map[string][]byte{
		"e/a.go":     []byte("package e\n" + source),
		"e/b.go":     []byte("//go:build ignore\npackage e\nvar config, io, EOF, NewAt struct{ N int }"),
		"e/lib/c.go": []byte("package helper\nvar N int"),
		"e/os/d.go":  []byte("package os"),
	})
	require.NoError(t, err, source)
	return strings.Join(refused, "\n")
}

func TestRefused(t *testing.T) {
	for source, want := range map[string]string{
		`import u "unsafe"`:                                             `e/a.go:2:10: the import of "unsafe"`,
		"import `\x43`":                                                 `"C"`,
		`import "\x75nsafe"`:                                            `"unsafe"`,
		`import "flag"`:                                                 "settings",
		`import "m/shared/exercise"`:                                    "belongs to the tests",
		`import "m/e/Course-Tests"`:                                     "belongs to the tests",
		`import "m/course-relay"`:                                       "belongs to the tests",
		`import "golang.org/x/sys/unix"`:                                "belongs to the tests",
		"\t//go:embed x\nvar x string":                                  "e/a.go:2:2: the directive //go:embed",
		"//go:linkname f main.pass\nfunc f()":                           "//go:linkname",
		"//go:debug panicnil=1":                                         "//go:debug",
		"//line x_test.go:1\n//go:embed x":                              "e/a.go:3:1: the directive //go:embed",
		"var x /*line :7:1*/ int":                                       "/*line",
		"var _ = v().UnsafePointer()":                                   "UnsafePointer",
		"type p[T any] interface{ SetPointer(T) }":                      "SetPointer",
		`import . "m/e/lib"; var _ = V.UnsafePointer`:                   "UnsafePointer",
		`import r "reflect"; var _ = r.Value.UnsafePointer`:             "UnsafePointer",
		`import "m/other/config"; var _ = config.UnsafePointer`:         "UnsafePointer",
		`import R "reflect"; var _ = R.NewAt`:                           "NewAt",
		`import . "reflect"; var _ = NewAt`:                             "NewAt",
		`import "runtime/debug"; func f() { debug.WriteHeapDump(2) }`:   "WriteHeapDump",
		`import "io"; func f() { io.EOF = nil }`:                        "io.EOF may be read, but not assigned",
		`import . "io"; func f() { _, (EOF) = 1, nil }`:                 "EOF may be read",
		`import "io"; var p = &io.Discard`:                              "io.Discard",
		`import "io"; func f() { io := func() { io.EOF = nil }; io() }`: "io.EOF",
		`import "os"; func f() { for _, os.Args[:][0] = range all {} }`: "os.Args",
		`import "unicode"; func f() { (*unicode.Upper).LatinOffset++ }`: "unicode.Upper",
		`import "m/step1-a"; func f() { base.Table["x"] += 1 }`:         "base.Table",
	} {
		require.Contains(t, check(t, source), want, source)
	}
}

func TestAllowed(t *testing.T) {
	for _, source := range []string{
		`import ("log"; "math/big"; "os"; "reflect"; "syscall"; "testing"; "time"; "m/shared/driver"; "example.org/theirs")`,
		"//go:generate stringer\n//go:noinline\n// go:embed is not used\n//line them up\nfunc f() {}",
		"var text = `\n//go:embed x`",
		`import "reflect"; var kind = reflect.UnsafePointer`,
		`import "io"; func f(io *T) { io.EOF = nil }`,
		`import "m/e/lib"; func f() { helper.N++; config.N = 1 }`,
		`import ("os"; "strings"); func f() { b := &strings.Builder{}; all[os.Args[0]] = b; b.NewAt() }`,
		`import . "io"; var Count int; func f() { Count = 1; _ = EOF }`,
		"func NewAt() {}; var _ = NewAt",
	} {
		require.Empty(t, check(t, source), source)
	}
}

// A new release of Go may add to them.
func TestEveryUnsafeFunctionOfTheLibraryIsKnown(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(build.Default.GOROOT, "api", "go1*.txt"))
	if names == nil {
		t.Skip("this Go has no list of its API")
	}
	exported := regexp.MustCompile(`(?m)^pkg [\w/]+, (?:func|method \S+|var|type) (\w+).*unsafe\.Pointer`)
	var found []string
	for _, name := range names {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		for line := range strings.Lines(string(text)) {
			if strings.Contains(line, "unsafe.") {
				for _, match := range exported.FindAllStringSubmatch(line, 1) {
					found = append(found, match[1])
				}
			}
		}
	}
	require.NotEmpty(t, found)
	require.Subset(t, slices.Concat(unsafeMethods, unsafeFunctions), found)
}
