// Package rules finds what a submission's source may not have.
//
// The sandbox keeps a submission from the machine, but not from the tests, which are in the same
// program. Go's types do that, so the rules refuse the ways around them, and the ways into the build.
package rules

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Check returns what is refused in an exercise's files, each as FILE:LINE:COLUMN: WHAT. They have their
// names in a course with the given module path. The error is a syntax error, which leaves a file
// unchecked: it must not be compiled, in case the compiler is more forgiving.
func Check(module string, files map[string][]byte) (refused []string, err error) {
	c := checker{module: module, positions: token.NewFileSet(), declared: map[string]bool{}, packages: map[string]string{}}
	var trees []*ast.File
	for _, name := range slices.Sorted(maps.Keys(files)) {
		tree, err := parser.ParseFile(c.positions, name, files[name], parser.ParseComments)
		if err != nil {
			return nil, err
		}
		trees, c.packages[module+"/"+path.Dir(name)] = append(trees, tree), tree.Name.Name
		for id := range tree.Scope.Objects {
			c.declared[path.Dir(name)+"."+id] = true
		}
	}
	for _, tree := range trees {
		c.file(tree)
	}
	return c.refused, nil
}

type checker struct {
	module    string
	positions *token.FileSet
	declared  map[string]bool   // at the top level, as DIR.NAME
	packages  map[string]string // the names of the student's packages, by import path
	refused   []string

	// Of the file that is being checked:
	dir     string
	foreign map[string]bool // by the name of each import, whether it is not the student's
	reflect string          // its name for that package
}

func (c *checker) refuse(n ast.Node, format string, args ...any) {
	c.refused = append(c.refused, fmt.Sprintf("%s: %s", c.positions.PositionFor(n.Pos(), false), fmt.Sprintf(format, args...)))
}

var (
	directive = regexp.MustCompile(`(?s)^(//go:\w+|(?://|/\*)line .*:\s*\d)`)
	harmless  = regexp.MustCompile(`^//go:(build|generate|fix|noinline)$`)
)

func (c *checker) file(tree *ast.File) {
	c.dir, c.foreign, c.reflect = path.Dir(c.positions.File(tree.FileStart).Name()), map[string]bool{}, ""
	for _, group := range tree.Comments {
		for _, comment := range group.List {
			if found := directive.FindString(comment.Text); found != "" && !harmless.MatchString(found) {
				c.refuse(comment, "the directive %s is not allowed: it reaches past the language", strings.Fields(found)[0])
			}
		}
	}
	for _, spec := range tree.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value)
		if why := c.objection(imported); why != "" {
			c.refuse(spec.Path, "the import of %q is not allowed: %s", imported, why)
		}
		name, own := c.packages[imported]
		if spec.Name != nil {
			name = spec.Name.Name
		} else if !own {
			name = path.Base(majorVersion.ReplaceAllString(imported, ""))
		}
		if c.foreign[name] = c.foreign[name] || !own; imported == "reflect" {
			c.reflect = name
		}
	}
	ast.Inspect(tree, c.node)
}

var (
	majorVersion = regexp.MustCompile(`/v\d+$`)
	// added matches what the grader adds to a course.
	added = regexp.MustCompile(`(?i)^(.*/)?course-(tests|relay|program)(/|$)`)
	// machinery matches the modules that the course has for its tools and tests. An instructor may add others.
	machinery = regexp.MustCompile(`^(github\.com/(creack|rogpeppe|stretchr|tetratelabs|yuin)|go\.yaml\.in|golang\.org/x/(sys|term|tools))(/|$)`)
)

func (c *checker) objection(imported string) string {
	ours, _ := strings.CutPrefix(imported, c.module+"/")
	switch {
	case imported == "unsafe", imported == "C":
		return "it reaches past the language"
	case imported == "flag":
		return "it can change the tests' settings"
	case ours == "shared/exercise", ours == "shared/steptest", added.MatchString(ours), machinery.MatchString(imported):
		return "it belongs to the tests and the tools"
	}
	return ""
}

// What the standard library has that gives the powers of package unsafe, or shows the tests' memory.
var (
	unsafeMethods   = []string{"UnsafePointer", "SetPointer"}
	unsafeFunctions = []string{"NewAt", "SliceAt", "LoadPointer", "StorePointer", "SwapPointer", "CompareAndSwapPointer", "SetCgoTraceback", "WriteHeapDump"}
)

func (c *checker) node(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.SelectorExpr:
		name, pkg := n.Sel.Name, c.isPackage(n.X)
		isKind := pkg && fmt.Sprint(n.X) == c.reflect // reflect.UnsafePointer is only a constant
		if pkg && slices.Contains(unsafeFunctions, name) || !isKind && slices.Contains(unsafeMethods, name) {
			c.refuse(n.Sel, "%s is not allowed: it has the powers of package unsafe", name)
		}
		ast.Inspect(n.X, c.node)
		return false
	case *ast.Ident: // even an interface must not name the methods, or a type could be inferred from them
		if slices.Contains(unsafeMethods, n.Name) || slices.Contains(unsafeFunctions, n.Name) && c.isDotted(n) {
			c.refuse(n, "%s is not allowed: it has the powers of package unsafe", n.Name)
		}
	case *ast.AssignStmt:
		c.changes(n.Lhs...)
	case *ast.RangeStmt:
		c.changes(n.Key, n.Value)
	case *ast.IncDecStmt:
		c.changes(n.X)
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			c.changes(n.X)
		}
	}
	return true
}

// changes refuses the places that are in another package's variables.
func (c *checker) changes(places ...ast.Expr) {
	const why = "%s may be read, but not assigned to or pointed at: the tests use it too"
	for _, place := range places {
		switch e := place.(type) {
		case *ast.Ident:
			if c.isDotted(e) {
				c.refuse(e, why, e.Name)
			}
		case *ast.SelectorExpr:
			if c.isPackage(e.X) && e.Sel.IsExported() {
				c.refuse(e, why, fmt.Sprint(e.X, ".", e.Sel))
			} else {
				c.changes(e.X)
			}
		case *ast.ParenExpr:
			c.changes(e.X)
		case *ast.StarExpr:
			c.changes(e.X)
		case *ast.IndexExpr:
			c.changes(e.X)
		case *ast.SliceExpr:
			c.changes(e.X)
		}
	}
}

// isDotted reports whether a name may have come from an import with a dot. The parser has resolved the file's own.
func (c *checker) isDotted(id *ast.Ident) bool {
	return c.foreign["."] && id.Obj == nil && id.IsExported()
}

// isPackage reports whether e names a package that is not the student's. An import counts
// before another file's declaration, since the go command may leave that file out.
func (c *checker) isPackage(e ast.Expr) bool {
	id, ok := e.(*ast.Ident)
	if !ok || id.Obj != nil {
		return false
	}
	foreign, imported := c.foreign[id.Name]
	return foreign || !imported && !id.IsExported() && !c.declared[c.dir+"."+id.Name] // a package may be named unlike its path
}
