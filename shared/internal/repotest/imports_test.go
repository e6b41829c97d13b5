// Package repotest checks the repository as a whole.
package repotest

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	finder "example.com/vareffect/shared/internal/stages"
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

// course has the directories of the steps and the stages, in order.
var course = finder.In(os.DirFS(root))

// rank orders the layers: a package may import only from its own or a lower one.
func rank(name string) int {
	if strings.HasPrefix(name, "wasm") {
		return -1
	}
	for i, dir := range slices.Backward(course) {
		if strings.HasPrefix(name+"/", dir+"/") {
			return 1 + i
		}
	}
	return 0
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

// mention matches a stage's name. One that is also an everyday word counts only as a stage's or a directory's.
func mention(stage string) *regexp.Regexp {
	if everyday := []string{"flow", "machine"}; slices.Contains(everyday, stage) {
		return regexp.MustCompile(`(?i)/` + stage + `\b|\b` + stage + ` stage\b`)
	}
	return regexp.MustCompile(`(?i)` + stage)
}

func TestNoCodeMentionsALaterStage(t *testing.T) {
	names := files(t, ".go")
	for _, stage := range course {
		pattern := mention(path.Base(stage))
		for _, name := range names {
			if strings.Contains(stage, "/") && rank(name) > 0 && rank(name) < rank(stage) {
				require.Empty(t, pattern.FindString(read(t, name)), "%s mentions %s", name, stage)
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
