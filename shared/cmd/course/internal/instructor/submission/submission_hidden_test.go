package submission

import (
	"math/rand/v2"
	"path"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/cmd/course/internal/trial"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/handout"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
	up "example.com/vareffect/shared/cmd/course/internal/instructor/upload/uploadtest"
)

const (
	dir      = "step1-int/exercises/subtract"
	home     = dir + "/subtract.go"
	solution = "package subtract\n\nimport \"course/step1-int/arith\"\n\nfunc Sub() int { return arith.One }\nfunc Neg() int { return -1 }\n"
	gap      = `panic("not solved yet")`
	stub     = "package subtract\n\nfunc Sub() int {\n" + gap + "\n}\nfunc Neg() int {\n" + gap + "\n}\n"
)

var (
	wrong   = strings.Replace(solution, "-1", "7", 1)
	partial = strings.Replace(solution, "return -1", gap, 1)
)

func finder(t *testing.T, root string, names ...string) *Finder {
	c, err := catalog.Find(root)
	require.NoError(t, err)
	exercises, err := c.Select(names...)
	require.NoError(t, err)
	f, err := NewFinder(c, exercises)
	require.NoError(t, err)
	return f
}

func subtractFinder(t *testing.T, reference string) *Finder {
	return finder(t, up.Folder(t, up.Files{
		"go.mod": "module course\n", "step1-int/arith/one.go": "package arith", home: reference,
		dir + "/README.md": "# S\n\n5 points\n\n## Hint\n\nx\n", dir + "/subtract_test.go": "package subtract\nfunc TestA()",
	}), "subtract")
}

var reference = strings.ReplaceAll(stub, gap, "// BEGIN SOLUTION\nreturn 1\n// END SOLUTION")

func find(t *testing.T, f *Finder, files up.Files) *trial.Work {
	entries, err := upload.Submission(up.Folder(t, files))
	require.NoError(t, err)
	return f.Find(&roster.Submission{Entries: entries})
}

func texts(w *trial.Work) (texts []string) {
	for _, file := range w.Files {
		texts = append(texts, string(file.Text))
	}
	return texts
}

func TestTheSolutionIsFound(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(solution, "\n", "\r\n"))
		return text
	}
	const graded = "step1-int/subtract: graded "
	f := subtractFinder(t, reference)
	for name, c := range map[string]struct {
		files up.Files
		note  string
	}{
		"in place":            {up.Files{home: solution, dir + "/subtract_test.go": "package subtract", dir + "/subtract.go~": wrong}, ""},
		"a zip in a folder":   {up.Files{"hw/hw.zip": up.Zip(t, up.Files{"c/" + home: solution})}, ""},
		"around and beside":   {up.Files{"a/b/" + home: solution, "a/notes/x.go": "package main", "pics/x.png": ""}, ""},
		"one step's contents": {up.Files{"exercises/subtract/subtract.go": solution, "arith/one.go": "package arith"}, ""},
		"loose":               {up.Files{"subtract.go": solution}, ""},
		"loose and numbered":  {up.Files{"subtract-1.go": solution, "subtract_test-1.go": "package subtract\nfunc TestA()"}, ""},
		"any name":            {up.Files{"-my homework.GO.txt": solution}, ""},
		"an ignored name":     {up.Files{"_subtract_windows.go": solution}, ""},
		"backslashes":         {up.Files{"a.zip": up.Zip(t, up.Files{strings.ReplaceAll(home, "/", `\`): solution})}, ""},
		"a renamed module":    {up.Files{home: strings.Replace(solution, "course/", "example.org/ada/hw/", 1)}, ""},
		"UTF-16":              {up.Files{home: utf16(unicode.LittleEndian, unicode.UseBOM)}, ""},
		"UTF-16, no mark":     {up.Files{home: utf16(unicode.BigEndian, unicode.IgnoreBOM)}, ""},
		"old line ends":       {up.Files{home: "\ufeff" + strings.ReplaceAll(solution, "\n", "\r")}, ""},
		"an equal copy":       {up.Files{home: solution, dir + "/subtract (1).go": solution}, ""},
		"a differing copy":    {up.Files{home: solution, dir + "/subtract (1).go": wrong}, graded + home + ", and not the differing " + dir + "/subtract (1).go"},
		"the copy is solved":  {up.Files{"subtract.go": stub, "subtract (1).go": solution}, graded + "subtract (1).go, and not the differing subtract.go"},
		"the later copy":      {up.Files{"subtract-9.go": wrong, "subtract-10.go": solution}, graded + "subtract-10.go, and not the differing subtract-9.go"},
		"the further copy":    {up.Files{home: partial, "z/subtract.go": solution}, graded + "z/subtract.go, and not"},
		"a broken copy":       {up.Files{home: solution, dir + "/subtract2.go": solution[:60]}, graded + home},
		"solved in untouched": {up.Files{home: stub, "mine/" + home: solution}, graded + "mine/" + home + ", and not the differing " + home},
		"an old copy inside":  {up.Files{home: solution, "zz/" + home: wrong, dir + "/old/subtract.go": wrong}, graded + home},
		"a backup beside":     {up.Files{"hw/" + home: solution, "hw old/" + home: wrong}, graded + "hw/" + home},
		"a scratch program":   {up.Files{home: solution, dir + "/main.go": "package main\nfunc main() {}"}, "left out " + dir + "/main.go"},
		"scratch in package":  {up.Files{home: solution, dir + "/main.go": "package subtract\nfunc main() { oops }"}, "left out " + dir + "/main.go"},
		"an ignored copy":     {up.Files{home: solution, dir + "/try.go": "//go:build ignore\n\n" + wrong}, dir + "/try.go"},
		"package main":        {up.Files{"Subtract.go": strings.Replace(solution, "subtract", "main", 1)}, "took Subtract.go for package subtract, though it says main"},
		"a bad zip beside":    {up.Files{home: solution, "old.zip": "x"}, "old.zip was not read"},
	} {
		t.Run(name, func(t *testing.T) {
			w := find(t, f, c.files)
			require.Equal(t, []string{solution}, texts(w))
			require.Empty(t, w.Untestable)
			require.Equal(t, c.note == "", w.Notes == nil, w.Notes)
			require.Contains(t, strings.Join(w.Notes, "\n"), c.note)
		})
	}
}

func TestASolutionInSeveralFiles(t *testing.T) {
	files := up.Files{
		"subtract.go":  "package subtract\nimport \"course/" + dir + "/lib\"\nfunc Sub() int { return lib.X + helper() }",
		"neg.go":       "package subtract\nfunc Neg() int { return 0 } // caf\xe9",
		"try.go":       "package subtract\nfunc main() {}\nfunc helper() int { return 0 }",
		"lib/lib.go":   "package lib\nconst X = 1",
		"other/doc.go": "package other",
	}
	w := find(t, subtractFinder(t, reference), files)
	require.Empty(t, w.Notes)
	require.Len(t, w.Files, 4)
	require.Equal(t, "lib/lib.go", w.Files[dir+"/lib/lib.go"].Origin)
	require.Contains(t, string(w.Files[dir+"/neg.go"].Text), "café")
}

func TestAnExerciseWhoseSourceIsBelowIt(t *testing.T) {
	course := up.Files{
		"go.mod": "module course\n", dir + "/lib/lib.go": "package lib",
		dir + "/README.md": "# S\n\n5 points\n\n## Hint\n\nx\n", dir + "/subtract_test.go": "package subtract\nfunc TestA()",
	}
	w := find(t, finder(t, up.Folder(t, course), "1"), up.Files{"hw/" + dir + "/lib/lib.go": "package lib // mine"})
	require.Equal(t, []string{"package lib // mine"}, texts(w))
	require.Empty(t, w.Untestable)
}

func TestAFileForThisMachineIsForTheSandboxToo(t *testing.T) {
	files := up.Files{home: solution, dir + "/more_" + runtime.GOOS + ".go": "//go:build !wasm\n\npackage subtract\n\nvar More int\n"}
	w := find(t, subtractFinder(t, reference), files)
	require.Len(t, w.Files, 2)
	for name, file := range w.Files {
		require.True(t, catalog.Builds(sandbox, path.Base(name), file.Text), name)
	}
}

func TestNoZeroIsSilent(t *testing.T) {
	f := subtractFinder(t, reference)
	const absent = "not submitted: no source in " + dir
	for note, c := range map[string]struct {
		files  up.Files
		reason string
	}{
		"there are no files":                          {up.Files{}, absent},
		"graded exercises in hw.go, essay.pdf":        {up.Files{"essay.pdf": "", "hw.go": "package main"}, absent},
		"graded exercises in subtract_test.go":        {up.Files{"subtract_test.go": "package subtract"}, absent},
		"hw.rar was not read":                         {up.Files{"hw.rar": "Rar!"}, absent},
		"as they were handed out":                     {up.Files{home: "// My name.\n" + stub}, "not solved yet: subtract.go is as it was handed out"},
		"subtract.go was not read: more than 1 MiB":   {up.Files{home: solution + strings.Repeat(" ", maxSource)}, "more than 1 MiB of source"},
		"a whole class, with ada_1, bo_LATE_2; if it": {up.Files{"all.zip": up.Zip(t, up.Files{"ada_1_7_subtract.go": solution, "bo_LATE_2_8_a.zip": up.Zip(t, up.Files{home: wrong})})}, absent},
		"a whole class, with source in each of a, b":  {up.Files{"all/a/" + home: solution, "all/b.zip": up.Zip(t, up.Files{home: solution})}, ""},
	} {
		w := find(t, f, c.files)
		require.Contains(t, strings.Join(w.Notes, "\n"), note)
		require.Equal(t, c.reason, w.Untestable[dir], note)
	}
}

// Inside a handout the course's own source is the student's, and being like it is no fault.
func TestOnlyAStubIsUntouched(t *testing.T) {
	require.Empty(t, find(t, subtractFinder(t, partial), up.Files{home: partial}).Untestable)
}

func TestDamagedSourceIsTakenAsItIs(t *testing.T) {
	f, random := subtractFinder(t, reference), rand.New(rand.NewPCG(1, 1))
	for range 200 {
		cut := random.IntN(len(solution))
		text := solution[:cut] + []string{"", "\"", "func (", "\x00", "/*"}[random.IntN(5)] + solution[cut+random.IntN(len(solution)-cut):]
		w := find(t, f, up.Files{home: text})
		require.True(t, len(w.Files) == 1 || w.Notes != nil, text)
	}
}

func TestTheRealExercisesAreToldApart(t *testing.T) {
	c, err := catalog.Find(".")
	require.NoError(t, err)
	var steps []string
	for _, s := range c.Steps {
		steps = append(steps, s.Name())
	}
	f := finder(t, ".", steps...)
	course, err := c.Read()
	require.NoError(t, err)
	fresh, err := handout.Files(c)
	require.NoError(t, err)
	files := up.Files{}
	for name, text := range fresh {
		files["copy/"+name] = string(text)
	}
	w := find(t, f, up.Files{"hw.zip": up.Zip(t, files)})
	require.Len(t, w.Untestable, len(f.graded))
	require.Equal(t, []string{"found no work: the graded exercises are as they were handed out"}, w.Notes)

	loose := up.Files{}
	for name, text := range course {
		if catalog.IsExerciseSource(name) {
			loose[strings.Repeat("x", len(loose)+1)+".go"] = string(text)
		}
	}
	w = find(t, f, loose)
	require.Empty(t, w.Untestable)
	require.Empty(t, w.Notes)
	for name, file := range w.Files {
		require.True(t, slices.ContainsFunc(f.graded, func(e *catalog.Exercise) bool {
			return strings.HasPrefix(name, e.Dir+"/") && strings.Contains(string(file.Text), "package "+e.Package+"\n")
		}), name)
	}
}
