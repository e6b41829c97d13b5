package handout

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strings"
)

// marker is lenient, since a marker that is not recognised gives a solution away.
var marker = regexp.MustCompile(`(?im)^(.*?)(?://|/\*)[ \t]*(BEGIN|END)[ \t]+SOLUTION\b.*$`)

// Unsolved is what a stub panics with.
const Unsolved = "not solved yet"

// Stub returns an exercise's Go file as it is handed out, and whether it had a solution to lose.
func Stub(name string, data []byte) (stub []byte, stripped bool, err error) {
	text, err := strip(name, string(data))
	return []byte(text), marker.Match(data), err
}

// strip removes the solutions from a Go file. One in a function becomes a
// panic, so that the file still compiles; any other simply goes.
func strip(name, text string) (string, error) {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	marks := marker.FindAllStringSubmatchIndex(text, -1)
	if marks == nil {
		return text, nil
	}
	file, err := parseText(name, text)
	if err != nil {
		return "", err
	}
	complain := func(at int, problem string) (string, error) {
		return "", fmt.Errorf("%s:%d: %s", name, 1+strings.Count(text[:at], "\n"), problem)
	}
	isBegin := func(mark []int) bool { return strings.EqualFold(text[mark[4]:mark[5]], "BEGIN") }
	for _, mark := range marks {
		if strings.TrimSpace(text[mark[2]:mark[3]]) != "" {
			return complain(mark[0], "a marker must have a line to itself")
		}
	}
	kept, from := "", 0
	for pair := range slices.Chunk(marks, 2) {
		if len(pair) < 2 || !isBegin(pair[0]) || isBegin(pair[1]) {
			return complain(pair[0][0], "BEGIN SOLUTION and END SOLUTION do not pair up")
		}
		start, end := pair[0][0], pair[1][1]
		kept, from = kept+text[from:start], end
		switch enclosing(file, start).(type) {
		case *ast.BlockStmt:
			if !strings.HasPrefix(strings.TrimSpace(text[end:]), "}") {
				return complain(end, "a solution in a function must run to the end of its block")
			}
			kept += fmt.Sprintf("panic(%q) // Your code goes here.", Unsolved)
		case *ast.StructType:
			kept += "// Your fields go here."
		}
	}
	if kept, err = hideUnusedImports(name, kept+text[from:]); err != nil {
		return "", fmt.Errorf("without its solutions, %w", err)
	}
	formatted, err := format.Source([]byte(kept))
	return string(formatted), err
}

// parseText returns a tree whose positions are offsets plus one.
func parseText(name, text string) (*ast.File, error) {
	return parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
}

// enclosing returns the innermost block or struct around an offset, if any.
func enclosing(file *ast.File, offset int) (innermost ast.Node) {
	for n := range ast.Preorder(file) {
		switch n.(type) {
		case *ast.BlockStmt, *ast.StructType:
			if int(n.Pos()) <= offset && offset < int(n.End())-1 {
				innermost = n
			}
		}
	}
	return innermost
}

var majorVersion = regexp.MustCompile(`/v\d+$`)

// hideUnusedImports turns into comments the imports that only a solution
// needed. The student will probably want them back.
func hideUnusedImports(name, text string) (string, error) {
	file, err := parseText(name, text)
	if err != nil {
		return "", err
	}
	used := map[string]bool{"_": true, ".": true}
	for n := range ast.Preorder(file) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if pkg, ok := selector.X.(*ast.Ident); ok {
				used[pkg.Name] = true
			}
		}
	}
	for _, spec := range slices.Backward(file.Imports) {
		pkg := path.Base(majorVersion.ReplaceAllString(strings.Trim(spec.Path.Value, `"`), ""))
		if spec.Name != nil {
			pkg = spec.Name.Name
		}
		if line := strings.LastIndexByte(text[:spec.Pos()], '\n') + 1; !used[pkg] {
			text = text[:line] + "\t// " + strings.TrimLeft(text[line:], "\t")
		}
	}
	return text, nil
}
