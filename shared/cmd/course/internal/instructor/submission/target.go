package submission

import (
	"cmp"
	"go/token"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/handout"
)

// A target is an exercise, with what its source is known by.
type target struct {
	*catalog.Exercise
	stubs    []*goFile // as handed out
	stripped bool      // a solution was taken out of them, so they cannot pass
	exports  []string  // what they declare for the tests to use
	packages []string  // those that it has below its own, relative to it
	inside   bool      // some of its tests are in its own package
}

func newTarget(e *catalog.Exercise, course map[string][]byte) (*target, error) {
	t := &target{Exercise: e}
	for _, name := range slices.Sorted(maps.Keys(course)) {
		below, inside := strings.CutPrefix(name, e.Dir+"/")
		if inside && strings.HasSuffix(name, "_test.go") && parse(name, course[name]).pkg() == e.Package {
			t.inside = true
		}
		if !inside || !catalog.IsSource(name) {
			continue
		}
		if path.Dir(below) != "." {
			t.packages = append(t.packages, path.Dir(below))
			continue
		}
		text, stripped, err := handout.Stub(name, course[name])
		if err != nil {
			return nil, err
		}
		stub := parse(name, text)
		t.stubs, t.stripped = append(t.stubs, stub), t.stripped || stripped && stub.gaps() > 0
		t.exports = append(t.exports, slices.DeleteFunc(slices.Clone(stub.declares), func(name string) bool { return !token.IsExported(name) })...)
	}
	return t, nil
}

// untouched reports whether the files are all stubs, but for their comments and imports.
func (t *target) untouched(files ...*goFile) bool {
	for _, f := range files {
		if f.broken || !slices.ContainsFunc(t.stubs, func(stub *goFile) bool { return slices.Equal(stub.tokens, f.tokens) }) {
			return false
		}
	}
	return t.stripped && t.packages == nil
}

// shadowed lists the names of Go's own, such as len or max, that files would redefine for the tests.
func (t *target) shadowed(files []*goFile) (names []string) {
	for _, f := range files {
		for _, name := range f.declares {
			meant := func(stub *goFile) bool { return slices.Contains(stub.declares, name) }
			if t.inside && types.Universe.Lookup(name) != nil && !slices.ContainsFunc(t.stubs, meant) {
				names = append(names, name)
			}
		}
	}
	return names
}

// provides counts the exports that files declare. A file that cannot be parsed is taken at its name.
func (t *target) provides(files ...*goFile) (n int) {
	for _, name := range t.exports {
		if slices.ContainsFunc(files, func(f *goFile) bool { return slices.Contains(f.declares, name) || f.broken && t.namesakeOf(f) }) {
			n++
		}
	}
	return n
}

var notLetters = regexp.MustCompile(`\PL+`)

// namesakeOf reports whether a word of f's name is a stub's name, as in "Copy of subtract (1).go".
func (t *target) namesakeOf(f *goFile) bool {
	words := func(f *goFile) string { return " " + notLetters.ReplaceAllString(strings.ToLower(f.stem()), " ") + " " }
	return slices.ContainsFunc(t.stubs, func(stub *goFile) bool { return strings.Contains(words(f), words(stub)) })
}

// named reports whether f has the very name of a stub.
func (t *target) named(f *goFile) bool {
	return slices.ContainsFunc(t.stubs, func(stub *goFile) bool { return path.Base(stub.origin) == path.Base(f.origin) })
}

// nearness counts the folders at the end of dir that are those of the exercise's own directory.
func (t *target) nearness(dir string) (n int) {
	for own := t.Dir; own != "." && strings.EqualFold(path.Base(own), path.Base(dir)); own, dir = path.Dir(own), path.Dir(dir) {
		n++
	}
	return n
}

// claim says how surely f is meant for this exercise, in an order of its own. It is nil if f is not.
func (t *target) claim(f *goFile) []int {
	nearness := t.nearness(path.Dir(f.origin))
	packaged := f.pkg() == t.Package
	if !packaged && nearness < 2 && !(t.namesakeOf(f) && t.provides(f) == len(t.exports)) {
		return nil
	}
	return []int{one(packaged), nearness, one(t.namesakeOf(f)), t.provides(f)}
}

// A version is the files in one folder that make a package for the exercise.
type version struct {
	dir     string
	files   []*goFile
	rivals  []*goFile // left out, since they declare the same things
	useless []*goFile // left out, since they are no part of the package
}

// assemble picks, from a folder's files, the best that can be compiled together.
func (t *target) assemble(dir string, files []*goFile) *version {
	v := &version{dir: dir}
	slices.Reverse(files) // of two uploads with one name, the later is the newer
	slices.SortStableFunc(files, func(a, b *goFile) int {
		rank := func(f *goFile) []int {
			return slices.Concat([]int{one(f.builds())}, t.merit(f), []int{one(f.pkg() == t.Package), one(t.named(f)), one(!copyMark.MatchString(f.stem()))})
		}
		return cmp.Or(slices.Compare(rank(b), rank(a)), cmp.Compare(len(b.origin), len(a.origin)), strings.Compare(b.origin, a.origin))
	})
	for _, f := range files {
		whole := t.provides(f) == len(t.exports) && (len(t.exports) > 0 || t.namesakeOf(f))
		switch {
		case !f.builds() && (!whole || v.files != nil):
			v.useless = append(v.useless, f)
		case slices.ContainsFunc(v.files, func(chosen *goFile) bool { return t.clash(chosen, f) }):
			v.rivals = append(v.rivals, f)
		case !whole && (f.broken && v.files != nil || f.pkg() != t.Package || isScratch(f, files)):
			v.useless = append(v.useless, f)
		default:
			v.files = append(v.files, f)
		}
	}
	return v
}

var copyMark = regexp.MustCompile(`(?i)(\(\d+\)|[- ]\d+|copy|old|bak|backup|orig)$|^copy`)

// merit orders sets of files by how much of a solution they can be. More is better.
func (t *target) merit(files ...*goFile) []int {
	sound, gaps := true, 0
	for _, f := range files {
		sound, gaps = sound && !f.broken, gaps+f.gaps()
	}
	return []int{t.provides(files...), one(!t.untouched(files...)), one(sound), -gaps}
}

// clash reports whether two files cannot be in one package.
func (t *target) clash(a, b *goFile) bool {
	if a.broken || b.broken {
		return t.provides(a) > 0 && t.provides(b) > 0
	}
	return slices.ContainsFunc(a.declares, func(name string) bool { return slices.Contains(b.declares, name) })
}

// isScratch reports whether f is a program for trying things out, which no other file needs.
func isScratch(f *goFile, files []*goFile) bool {
	return slices.Contains(f.declares, "main") && !slices.ContainsFunc(f.declares, func(name string) bool {
		return token.IsExported(name) || name != "main" && slices.ContainsFunc(files, func(other *goFile) bool {
			return other != f && slices.Contains(other.tokens, name[strings.IndexByte(name, '.')+1:])
		})
	})
}

// versions assembles each folder that has some of the files claimed for the exercise, and puts the best first.
func (t *target) versions(claimed, all []*goFile) (versions []*version) {
	if t.stubs == nil { // its source is all in packages below it
		for _, f := range all {
			if before, _, ok := strings.Cut(f.origin, t.Dir+"/"); ok {
				return []*version{{dir: before + t.Dir, files: claimed}}
			}
		}
	}
	byDir := map[string][]*goFile{}
	for _, f := range claimed {
		byDir[path.Dir(f.origin)] = append(byDir[path.Dir(f.origin)], f)
	}
	for dir, files := range byDir {
		if v := t.assemble(dir, files); v.files != nil && (t.provides(v.files...) > 0 || t.nearness(dir) > 0 || t.namesakeOf(v.files[0]) || v.files[0].broken) {
			versions = append(versions, v)
		}
	}
	slices.SortFunc(versions, func(a, b *version) int {
		rank := func(v *version) []int {
			aside := slices.ContainsFunc(strings.Split(v.dir, "/"), copyMark.MatchString)
			return append(t.merit(v.files...), t.nearness(v.dir), one(!aside), -strings.Count(v.dir, "/"))
		}
		return cmp.Or(slices.Compare(rank(b), rank(a)), strings.Compare(b.dir, a.dir))
	})
	return versions
}

func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
