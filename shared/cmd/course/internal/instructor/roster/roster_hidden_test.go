package roster

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
	up "example.com/vareffect/shared/cmd/course/internal/instructor/upload/uploadtest"
)

// survey has a line for each student, and then the remarks.
func survey(t *testing.T, download string, known Known) (lines []string, err error) {
	entries, done, err := upload.Download(download)
	require.NoError(t, err)
	defer done()
	submissions, remarks, err := Survey(entries, known)
	for _, s := range submissions {
		files := ""
		for _, e := range s.Entries {
			if !e.IsDir {
				files += " " + e.Path
			}
		}
		for _, student := range s.Students {
			lines = append(lines, fmt.Sprintf("%s|%s|%v|%s", student.ID, student.Name, student.Late, files))
		}
	}
	return append(lines, remarks...), err
}

func named(names ...string) up.Files {
	files := up.Files{}
	for _, name := range names {
		files[name] = ""
	}
	return files
}

func TestLayouts(t *testing.T) {
	export := named("submission_1/a.go", "submission_2/b.go", "submission_3/c.go")
	export[gradescopeMetadata] = `---
submission_1:
  :submitters:
  - :name: "Zo\xEB: B"
    :sid: '007'
    :email: z@example.com
  - :name: Al
    :sid:
    :email: al@example.com
  :results:
    output: "unclosed
  :history:
  - :submitters:
    - :name: Earlier
...
submission_2:
  :created_at: 2026-01-01 00:00:00
  :submitters:
  - :name: !binary |-
      Sm9zw6k=
    :sid: 12
`
	for name, c := range map[string]struct {
		files up.Files
		want  []string
	}{
		"Canvas": {named("doeada_11_901_a.go", "doeada_11_902_b_1_2_c-1.go", "núñez_jo_LATE_12_903_hw.zip", "doeada_13_904_a.go", "lee2_14_text.html"), []string{
			"11|doeada|false| a.go b_1_2_c-1.go", "13|doeada|false| a.go", "14|lee2|false| text.html", "12|núñez_jo|true| hw.zip", "submissions by layout: Canvas 4"}},
		"anonymous Canvas": {named("anon_a1B2c_901_a.go", "LATE_anon_12345_902_a.go"), []string{
			"anon_a1B2c||false| a.go", "anon_12345||true| a.go", "submissions by layout: Canvas 2"}},
		"Moodle": {named("Ada Doe_21_assignsubmission_file/x/a.go", "Ada Doe_21_assignsubmission_onlinetext/t.html", "Bo_22_assignsubmission_file_/a.go",
			"Cy O'Hara_23_assignsubmission_file_a_1_2_b.go", "Cy O'Hara_23_assignsubmission_file_c.zip", "Default group_assignsubmission_file/a.go"), []string{
			"21|Ada Doe|false| x/a.go t.html", "22|Bo|false| a.go", "23|Cy O'Hara|false| a_1_2_b.go c.zip", "|Default group|false| a.go", "submissions by layout: Moodle 4"}},
		"Gradescope": {export, []string{
			"007|Zoë: B|false| a.go", "al@example.com|Al|false| a.go", "12|José|false| b.go", "||false| c.go",
			"submissions by layout: Gradescope 3", "no submission_metadata.yml says who is behind submission_3"}},
		"folders": {named("ada/go.mod", "bo.zip", "team_1_2_a/a.go", "team_1_3_b/a.go", "list.csv", "lost.go"), []string{
			"|ada|false| go.mod", "|bo|false| bo.zip", "|team_1_2_a|false| a.go", "|team_1_3_b|false| a.go",
			"submissions by layout: folders or archives 4", "list.csv is nobody's, and was not graded", "lost.go is nobody's, and was not graded"}},
		"a class of one": {named("ada/step1-a/x.go", "ada/shared/y.go"), []string{
			"|ada|false| shared/y.go step1-a/x.go", "submissions by layout: folders or archives 1"}},
	} {
		t.Run(name, func(t *testing.T) {
			wrapped := up.Files{}
			for name, text := range c.files {
				wrapped["week 1/export/"+name] = text
			}
			zips := up.Folder(t, up.Files{"plain.zip": up.Zip(t, c.files), "wrapped.zip": up.Zip(t, wrapped)})
			maps.Copy(wrapped, named("__MACOSX/._x", ".DS_Store"))
			for _, download := range []string{up.Folder(t, c.files), up.Folder(t, wrapped), filepath.Join(zips, "plain.zip"), filepath.Join(zips, "wrapped.zip")} {
				got, err := survey(t, download, Known{})
				require.NoError(t, err)
				require.Equal(t, c.want, got, download)
			}
		})
	}
}

func TestNamesWithTwoReadings(t *testing.T) {
	const team, own = "team_1_4100_880001_a.go", "hw_1_20260001_a.zip hw_1_20260002_b.zip hw_1_20260003_c.zip"
	users := func(pairs ...string) Known {
		known := Known{Users: map[string]string{}}
		for pair := range slices.Chunk(pairs, 2) {
			known.Users[pair[0]] = pair[1]
		}
		return known
	}
	for _, c := range []struct {
		names string
		known Known
		want  string // each student's ID and name, or part of the error
	}{
		{own, Known{}, "the 3 archives hw_1_* may be one student's"},
		{own, users("1", "Admin, Site"), "give -layout folders"},
		{own + " bo.zip", Known{}, "give -layout folders"},
		{own, Known{Layout: "folders"}, "|hw_1_20260001_a |hw_1_20260002_b |hw_1_20260003_c"},
		{own, Known{Layout: "canvas"}, "1|hw"},
		{"hw_01_20260001_a.zip hw_01_20260002_b.zip", Known{}, "|hw_01_20260001_a |hw_01_20260002_b"},
		{"hw_1_71_a.zip hw_2_72_b.zip hw_3_73_c.zip", Known{}, "every student is called hw"},
		{"ada_1_71_hw.zip bo_1_72_hw.zip", Known{}, "have one ID"},
		{"mon_1_71_a.zip mon_1_72_b.zip tue_2_73_c.zip tue_2_74_d.zip", Known{}, "give -layout folders"},
		{"doeada_11_901_a.zip doeada_11_902_b.zip", users("11", "Doe, Ada"), "11|doeada"},
		{"doeada_11_901_a.zip doeada_11_902_b.zip lee_12_903_a.zip", Known{}, "11|doeada 12|lee"},
		{"doeada_11_901_a.zip doeada_12_902_a.zip", Known{}, "11|doeada 12|doeada"},

		{"7_4101_880002_a.go 8_LATE_4102_880003_a.go _4103_880004_a.go", Known{}, "4101|7 4102|8 4103|"},
		{"team_1_LATE_4100_880001_a.go", Known{}, "4100|team_1"},
		{team, Known{}, "may be from team (user 1) or from team_1 (user 4100)"},
		{team + " team_2_4101_880002_a.go", Known{}, "Give -sheet"},
		{team, users("4100", "Doe, Ada"), "4100|team_1"},
		{team, users("1", "Lee, Bo", "4100", "Doe, Ada"), "may be from"},
		{team, Known{Layout: "canvas-groups"}, "4100|team_1"},
		{team, Known{Layout: "canvas"}, "1|team"},
		{team + " team_1_4100_880002_b.go", Known{}, "4100|team_1"},
		{team + " 7_4101_880002_a.go", Known{}, "4101|7 4100|team_1"},
		{team + " lee_1_880002_a.go", users("1", "Lee"), "1|lee 4100|team_1"},
		{"team_1_4100_text.html lee_12_880002_a.go", Known{}, "12|lee 4100|team_1"},
		{"doeada_11_901_20260001_a.go lee_12_902_a.go", Known{}, "11|doeada 12|lee"},
		{"doeada_11_901_903_a.go lee_12_902_a.go", Known{}, "may be from"},
		{"doeada_11_901_903_a.go doeada_11_902_b.go", Known{}, "11|doeada"},
		{"doeada_11_901_1_a.go lee_12_902_1_a.go", Known{}, "11|doeada 12|lee"},
		{"doeada_11_901_7_a.go", users("11", "Doe, Ada", "901", "Lee, Bo"), "11|doeada"},

		{"lee_12_902_Ada_21_assignsubmission_file_a.go", Known{}, "12|lee"},
		{"Ada_21_assignsubmission_file_lee_12_902_a.go", Known{}, "21|Ada"},
	} {
		lines, err := survey(t, up.Folder(t, named(strings.Fields(c.names)...)), c.known)
		if !strings.Contains(c.want, "|") {
			require.ErrorContains(t, err, c.want, c.names)
			continue
		}
		require.NoError(t, err, c.names)
		var got []string
		for _, line := range lines {
			if parts := strings.Split(line, "|"); len(parts) > 1 {
				got = append(got, parts[0]+"|"+parts[1])
			}
		}
		require.ElementsMatch(t, strings.Fields(c.want), got, c.names)
	}
}

func TestWhatIsNoClass(t *testing.T) {
	for want, files := range map[string]up.Files{
		"one student's copy":   named("go.mod", "step1-a/a.go", "shared/b.go"),
		"without -class":       named("subtract.go"),
		"found no submissions": named("notes.pdf"),
	} {
		_, err := survey(t, up.Folder(t, files), Known{})
		require.ErrorContains(t, err, want)
	}
}
