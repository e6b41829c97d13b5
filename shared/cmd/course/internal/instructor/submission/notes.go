package submission

import (
	"bytes"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
)

// choices says what was decided about an exercise's files, unless it made no difference.
func (t *target) choices(versions []*version) (notes []string) {
	chosen := versions[0]
	others := slices.Clone(chosen.rivals)
	for _, v := range versions[1:] {
		others = slices.Concat(others, v.files, v.rivals)
	}
	others = slices.DeleteFunc(others, func(other *goFile) bool {
		return slices.ContainsFunc(chosen.files, func(f *goFile) bool {
			return bytes.Equal(f.text, other.text) || t.untouched(f, other)
		})
	})
	if len(others) > 0 {
		graded, passed := origins(chosen.files), origins(others)
		for i, name := range passed {
			if slices.Contains(graded, name) {
				passed[i] = "other upload of " + name
			}
		}
		notes = append(notes, fmt.Sprintf("graded %s, and not the differing %s", list(graded), list(passed)))
	}
	for _, f := range chosen.useless {
		why := "is no part of the solution"
		if f.broken {
			why = "has a syntax error"
		}
		if f.fault == nil { // or else it has a note already
			notes = append(notes, fmt.Sprintf("left out %s, which %s", f.origin, why))
		}
	}
	for _, f := range chosen.files {
		if f.pkg() != t.Package && f.pkg() != "" {
			notes = append(notes, fmt.Sprintf("took %s for package %s, though it says %s", f.origin, t.Package, f.pkg()))
		}
	}
	return notes
}

func nothingIn(files []upload.Entry) string {
	if files == nil {
		return "found no source: there are no files to grade"
	}
	var code, rest []string
	for _, e := range files {
		if goSuffix.MatchString(e.Path) && !testFile.MatchString(e.Path) {
			code = append(code, e.Path)
		} else {
			rest = append(rest, e.Path)
		}
	}
	return "found no source for the graded exercises in " + list(append(code, rest...))
}

// notGraded names the exercises that have work, and were not asked for.
func notGraded(targets []*target) string {
	var ids []string
	why := "which this run does not grade"
	for _, t := range targets {
		if ids = append(ids, t.ID()); t.Step.IsStage() {
			why = "which this run does not grade: a stage counts only if -only or -through names it"
		}
	}
	return "passed over the work on " + list(ids) + ", " + why
}

const useClass = "; if it is one, use grade -class"

// platformClass has a note if files are a platform's download, with several students in it.
func platformClass(files []upload.Entry) string {
	submissions, _ := roster.Split(files)
	var labels []string
	names := map[string]bool{} // ex_1_1_a.go and ex_2_1_b.go are one student's
	for _, s := range submissions {
		if name := s.Students[0].Name; s.Layout != roster.Plain && (name == "" || !names[name]) {
			labels, names[name] = append(labels, s.Label), true
		}
	}
	if len(labels) < 2 || roster.IsOneCopy(files) {
		return ""
	}
	return "not graded: this looks like a whole class, with " + list(labels) + useClass
}

// folderClass has a note if the source lies in folders side by side, as a class's would: many,
// or two that repeat an exercise. One student's can too.
func (f *Finder) folderClass(found []*version, repeated bool) string {
	var paths []upload.Entry
	for _, v := range found {
		paths = append(paths, upload.Entry{Path: path.Join(v.dir, "source.go")})
	}
	if roster.IsOneCopy(paths) {
		return ""
	}
	submissions, _ := roster.Split(paths)
	folders := map[string]bool{}
	for _, s := range submissions {
		if !slices.ContainsFunc(f.targets, func(t *target) bool { return strings.EqualFold(t.Name(), s.Label) }) {
			folders[s.Label] = true
		}
	}
	if len(folders) < 2 || len(folders) == 2 && !repeated {
		return ""
	}
	return "this may be a whole class, with source in each of " + list(slices.Sorted(maps.Keys(folders))) + useClass
}

func origins(files []*goFile) (names []string) {
	for _, f := range files {
		names = append(names, f.origin)
	}
	return names
}

// list names the first few.
func list(names []string) string {
	const most = 5
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
