package roster

import (
	"fmt"
	"maps"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/upload"
	up "example.com/vareffect/shared/cmd/course/internal/upload/uploadtest"
)

// survey has a line for each student, and then the remarks.
func survey(t *testing.T, download string) (lines []string, err error) {
	entries, done, err := upload.Download(download)
	require.NoError(t, err)
	defer done()
	submissions, remarks, err := Survey(entries)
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
				got, err := survey(t, download)
				require.NoError(t, err)
				require.Equal(t, c.want, got, download)
			}
		})
	}
}

func TestWhatIsNoClass(t *testing.T) {
	for want, files := range map[string]up.Files{
		"one student's copy":   named("go.mod", "step1-a/a.go", "shared/b.go"),
		"without -class":       named("subtract.go"),
		"found no submissions": named("notes.pdf"),
	} {
		_, err := survey(t, up.Folder(t, files))
		require.ErrorContains(t, err, want)
	}
}
