package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// grader returns a function that grades the exercise "other" into out, and gives standard error.
func grader(t *testing.T, course string, files map[string]string) func(status int, args string) string {
	t.Chdir(tree(t, files))
	return func(status int, args string) string {
		t.Helper()
		got := invoke(t, course, strings.Split("grade|-only|other|-out|out|"+args, "|")...)
		require.Equal(t, status, got.status, got.stderr)
		return got.stderr
	}
}

func TestARegradeKeepsTheLatestUpload(t *testing.T) {
	const zoe = "/Zoë Doe_21_assignsubmission_file/"
	course := smallCourse(t)
	grade := grader(t, course, map[string]string{"first" + zoe + "a.pdf": "1", "second" + zoe + "other.go": solved, "third" + zoe + "a.pdf": "3"})
	grade(0, "-class|first")
	require.Contains(t, grade(0, "-update|-class|second"), "Zoë Doe (21) had 0/10, and now has 10/10")
	require.NoError(t, os.RemoveAll("second"))

	require.NoError(t, catalog.Write(course, map[string][]byte{other + "new_test.go": []byte("package other\nimport \"testing\"\nfunc TestNew(t *testing.T) { t.Fail() }")}))
	said := grade(0, "-class|first")
	require.Contains(t, said, "Zoë Doe (21) keeps the later upload")
	require.Contains(t, said, "Zoë Doe (21) had 10/10, and now has 5/10", "it meets the mended tests")

	said = grade(0, "-class|third")
	require.NotContains(t, said, "keeps")
	require.Contains(t, said, "Zoë Doe (21) had 5/10, and now has 0/10")
}

// Release 6e2f9f9 stored no digests.
func TestGradesWithoutDigests(t *testing.T) {
	grade := grader(t, smallCourse(t), map[string]string{"first/ada/a.pdf": "", "first/bo/a.pdf": "", "ada/b.pdf": ""})
	grade(0, "-class|first")
	old := regexp.MustCompile(`,"Digest":"\w+"`).ReplaceAllString(snapshot(t, "out")[".grades.jsonl"], "")
	require.NoError(t, os.WriteFile("out/.grades.jsonl", []byte(old), 0o666))
	grade(0, "-update|ada")
	require.Contains(t, grade(0, "-class|first"), "ada keeps the later upload")
	require.Contains(t, snapshot(t, "out")["ada.txt"], "b.pdf")
}

func TestAdjustmentsAndIDsMeetTheSheet(t *testing.T) {
	grade := grader(t, smallCourse(t), map[string]string{
		"week/doeada_11_901_a.pdf": "", "week/kimalex_12_902_a.pdf": "", "mail/box/again/b.pdf": "",
		"sheet.csv": "Student,ID,Section,Week (5)\nPoints Possible,,,20\n\"Doe, Ada\",11,A,\n\"Kim, Alex\",12,A,\n\"Kim, Alex\",13,A,\n\"Ng, Cy\",14,A,\n",
	})
	const home = "-sheet|sheet.csv|-adjust|adjust.csv|"
	adjust := func(status int, rows, args string) string {
		t.Helper()
		require.NoError(t, os.WriteFile("adjust.csv", []byte("id;points;set_score;reason\n"+rows), 0o666))
		return grade(status, home+args)
	}
	for rows, want := range map[string]string{
		"8;1;;x": `has the id or the name "8"`, "8;;1;x": `has the id or the name "8"`, "2.03E+11;1;;x": "as a number", "11.00;1;;x": "as a number",
		"Kim, Alex;1;;x": "may be Kim, Alex (12) or Kim, Alex (13)", "14;1;;x": "use the column set_score", "11;;1;x\ndoeada;;2;y": "set twice",
	} {
		require.Contains(t, adjust(1, rows, "-class|week"), want)
	}
	require.NoDirExists(t, "out")

	require.Contains(t, adjust(0, "Doe, Ada;14;;typo", "-class|week"), "doeada (11) has 14/10, which is over the maximum")
	const rows = "11;;8;by hand\nNg, Cy;-1;;late\n14;;7;on paper"
	for range 2 {
		require.NotContains(t, adjust(0, rows, "-update"), "over the maximum")
		require.Contains(t, snapshot(t, "out")["upload.csv"], "11,A,16\n\"Kim, Alex\",12,A,0\n\"Kim, Alex\",13,A,\n\"Ng, Cy\",14,A,12\n")
	}
	require.Contains(t, snapshot(t, "out")["Ng_Cy_14.txt"], "set to 7: on paper")

	require.Contains(t, adjust(1, rows, "-update|-id|111|mail/box/again"), `has the id or the name "111"`)
	require.Contains(t, adjust(0, rows, "-update|-id|Doe, Ada|mail/box/again"), "doeada (11) had 8/10, and now has 8/10")
	require.Regexp(t, `^Feedback for doeada \(11\): 8/10\n`, snapshot(t, "out")["doeada_11.txt"])
}
