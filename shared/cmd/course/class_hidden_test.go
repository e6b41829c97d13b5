package main

import (
	"archive/zip"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Nobody here hands in any source, so nothing is built. The points come from adjustments, and the notes tell the uploads apart.

func TestAWeekOnCanvas(t *testing.T) {
	course := smallCourse(t)
	t.Chdir(tree(t, map[string]string{
		"week/doeada_11_901_first.pdf": "", "week/team_1_LATE_12_902_first.pdf": "",
		"again/second.pdf": "", "doeada/third.pdf": "", "later/ngcy_13_903_fourth.pdf": "",
		"export.csv": "Student,ID,Section,Week (5)\nPoints Possible,,,100\nDoe,11,A,\nLee,12,A,\nNg,13,A,\n",
		"adjust.csv": "id,points,reason\n11,5,=oral exam\n12,-1,late\n", "none.csv": "id,points,reason\n", "slip.csv": "id,points,reason\n21,1,x\n",
	}))
	grade := func(status int, args string) string {
		t.Helper()
		got := invoke(t, course, strings.Fields("grade -out out "+args)...)
		require.Equal(t, status, got.status, got.stderr)
		return got.stderr
	}
	const home = "-sheet export.csv -adjust adjust.csv "
	require.Contains(t, grade(1, "-update again"), "no stored grades")
	require.Contains(t, grade(1, "-class -adjust slip.csv week"), "slip.csv: line 2: nobody")
	require.NoDirExists(t, "out")

	require.Contains(t, grade(0, home+"-only 2 -class week"), "Ng (13) handed in nothing")
	first := snapshot(t, "out")
	require.Contains(t, first["upload.csv"], "Doe,11,A,50\nLee,12,A,0\nNg,13,A,\n")
	require.Regexp(t, `(?s)late,adjustment\r\ndoeada_11,5,10,0,.*,11,doeada,,5\r\nteam_1_LATE_12,0,10,0,.*,12,team_1,yes,-1\r\n$`, first["gradebook.csv"])
	require.Regexp(t, `(?s): 5/10\n.*adjusted by \+5: =oral exam\n`, first["doeada_11.txt"])

	for args, want := range map[string]string{
		"-only 2 -class week":                 "Give -adjust again",
		home + "-update again":                "say whose it is with -id",
		home + "-update -only 1 -id 12 again": "are for step2-b/other (10 points), and not for step1-a/double",
		home + "-update -class later later":   "would have two grades",
		home + "-only 2 -class week week":     "are both from Doe (11)",
		"-update -sheet out/upload.csv":       "might be replaced",
		"-update -adjust out/doeada_11.txt":   "might be replaced",
	} {
		require.Contains(t, grade(1, args), want)
	}
	require.Equal(t, first, snapshot(t, "out"), "a refusal changes nothing")

	grade(0, home+"-update")
	for name, text := range first {
		require.Equal(t, text, snapshot(t, "out")[name], "an empty update changes nothing")
	}

	require.Contains(t, grade(0, home+"-update -id 12 again"), "team_1 (12) had 0/10, and now has 0/10")
	grade(0, home+"-update doeada")
	require.Contains(t, grade(0, home+"-update -class later"), "ngcy (13) is new")
	now := snapshot(t, "out")
	require.Regexp(t, `^.*\ndoeada,5,.*third.pdf.*,11,doeada,,5\r\nagain,0,.*second.pdf.*,12,team_1,yes,-1\r\nngcy_13,0,.*fourth.pdf.*,0\r\n$`, now["gradebook.csv"])
	require.Contains(t, now["upload.csv"], "Doe,11,A,50\nLee,12,A,0\nNg,13,A,0\n")
	require.Contains(t, now["team_1_12.txt"], "second.pdf")

	said := grade(0, "-adjust none.csv -only 2 -class week")
	require.Contains(t, said, "doeada (11) had 5/10, and now has 0/10")
	require.Contains(t, said, "team_1 (12) keeps the later upload, again,")
	require.Contains(t, said, "ngcy (13) keeps the later upload")
	require.Contains(t, said, "upload.csv, which is out of date")
	require.NoFileExists(t, "out/upload.csv")
	require.Contains(t, snapshot(t, "out")["doeada_11.txt"], ": 0/10\n")
	require.Contains(t, grade(0, "-only 1 -class week"), "no longer has the grade of ngcy_13, 0/10", "other exercises start afresh")

	for _, args := range []string{"-sheet export.csv week", "-update", "-out out -column x week", "-out out -id 1 again", "-layout folders week", "-class -layout x week"} {
		require.Equal(t, 2, invoke(t, course, strings.Fields("grade "+args)...).status, args)
	}
}

func TestFeedbackForMoodle(t *testing.T) {
	course := smallCourse(t)
	t.Chdir(tree(t, map[string]string{
		"week/Zoë Doe_21_assignsubmission_file/a.pdf": "", "week/Bo Lee_22_assignsubmission_file_/b.pdf": "",
		"week/Cy Oh_23_assignsubmission_file_c.pdf": "", "mailed/d.pdf": "",
		"sheet.csv": "Identifier,Full name,Status,Grade,Maximum grade,Last modified (grade)\nParticipant 21,Zoë Doe,,,10,-\nParticipant 24,Di_Ng,,,10,-\n",
	}))
	succeed(t, course, "grade", "-class", "-out", "out", "week")
	succeed(t, course, "grade", "-update", "-out", "out", "-sheet", "sheet.csv", "-id", "24", "mailed")
	archive, err := zip.OpenReader("out/feedback.zip")
	require.NoError(t, err)
	defer archive.Close()
	require.Len(t, archive.File, 4)
	for packed, loose := range map[string]string{
		"Zoë Doe_21_assignsubmission_file/": "Zoë_Doe_21", "Bo Lee_22_assignsubmission_file_/": "Bo_Lee_22",
		"Cy Oh_23_assignsubmission_file_": "Cy_Oh_23", "Di Ng_24_assignsubmission_file_/": "Di_Ng_24",
	} {
		got, err := fs.ReadFile(archive, packed+"feedback.txt")
		require.NoError(t, err)
		want, err := os.ReadFile("out/" + loose + ".txt")
		require.NoError(t, err)
		require.Equal(t, string(want), string(got))
	}
}
