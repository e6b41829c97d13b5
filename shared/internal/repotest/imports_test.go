// Package repotest checks the repository as a whole.
package repotest

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const root = "../../.."

// files lists the course's files with an extension, relative to the root.
func files(t *testing.T, extension string) (names []string) {
	ours := regexp.MustCompile(`^(\.$|step\d|shared|wasm|docs)`) // an instructor's copy may hold submissions too
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && !ours.MatchString(name) {
			return fs.SkipDir
		}
		if path.Ext(name) == extension {
			names = append(names, name)
		}
		return err
	}))
	require.NotEmpty(t, names)
	return names
}

func read(t *testing.T, name string) string {
	data, err := os.ReadFile(path.Join(root, name))
	require.NoError(t, err)
	return string(data)
}

var stepNumber = regexp.MustCompile(`^step(\d+)-`)

// pastThePaper is the stages inside step 8, in order.
var pastThePaper = []string{"capstone", "imperative", "functional", "collector"}

// rank orders the layers: a package may import only from its own or a lower one.
func rank(name string) int {
	if strings.HasPrefix(name, "wasm") {
		return -1
	}
	match := stepNumber.FindStringSubmatch(name)
	if match == nil {
		return 0
	}
	n, _ := strconv.Atoi(match[1])
	for i, stage := range pastThePaper {
		if strings.Contains(name, "/"+stage) {
			return 10*n + i + 1
		}
	}
	return 10 * n
}

func objection(file, imported string) string {
	isTest := strings.HasSuffix(file, "_test.go") || strings.Contains(file, "/functest/") || strings.Contains(file, "/model/")
	switch {
	case rank(imported) > rank(file):
		return "it comes later"
	case strings.Contains(imported, "/exercises/") && imported != path.Dir(file):
		return "nothing may depend on an exercise"
	case strings.HasPrefix(file, "step7") && strings.HasPrefix(imported, "step4"):
		return "step 7 extends step 3"
	case (imported == "shared/oracle" || path.Base(imported) == "model") && rank(file) > 0 && !isTest:
		return "syntax trees are for tests"
	}
	return ""
}

func TestImportRule(t *testing.T) {
	for _, name := range files(t, ".go") {
		file, err := parser.ParseFile(token.NewFileSet(), name, read(t, name), parser.ImportsOnly)
		require.NoError(t, err)
		for _, spec := range file.Imports {
			if imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "example.com/vareffect/"); ours {
				require.Empty(t, objection(name, imported), "%s imports %s", name, imported)
			}
		}
	}
}

func TestImportRuleObjects(t *testing.T) {
	for file, imported := range map[string]string{
		"step2-env/main_test.go":            "step3-eff/eff",
		"shared/cmd/course/main.go":         "step1-int/arith",
		"wasm/code.go":                      "shared/source",
		"step8-toplevel/main.go":            "step8-toplevel/capstone/typed",
		"step3-eff/exercises/free/f.go":     "step1-int/exercises/subtract",
		"step8-toplevel/capstone/main.go":   "step8-toplevel/imperative/imp",
		"step8-toplevel/imperative/main.go": "step8-toplevel/imperative/model",
		"step7-alloc/main.go":               "step4-fun/fun",
		"step1-int/main.go":                 "shared/oracle",
	} {
		require.NotEmpty(t, objection(file, imported), file)
	}
}

func TestNoCodeMentionsALaterStage(t *testing.T) {
	for _, name := range files(t, ".go") {
		for _, stage := range pastThePaper {
			if rank(name) > 0 && rank(name) < rank("step8-toplevel/"+stage) {
				require.NotContains(t, strings.ToLower(read(t, name)), stage, name)
			}
		}
	}
}

// A diff of two steps' scripts is a lesson only if they share the input.
func TestScriptsOfOneNameHaveOneInput(t *testing.T) {
	inputs := map[string]string{}
	for _, name := range files(t, ".txtar") {
		_, input, _ := strings.Cut(read(t, name), "-- in.let --\n")
		input, _, _ = strings.Cut(input, "\n-- ")
		if earlier, ok := inputs[path.Base(name)]; ok {
			require.Equal(t, earlier, input, name)
		}
		inputs[path.Base(name)] = input
	}
}
