package changes

import (
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A part is a top-level declaration of some step. A type includes its methods.
type part struct {
	name  string // such as "let.Syntax"
	file  string
	nodes []node
}

// A node is some syntax, with the directories of the steps' packages that its file imports.
type node struct {
	ast.Node
	imports map[string]string
}

// An index holds the steps' declarations by package directory and name.
type index map[[2]string]*part

var stepImport = regexp.MustCompile(`/(step\d+-.*)"$`)

func newIndex(c *catalog.Course) (index, error) {
	names, err := c.Contents()
	if err != nil {
		return nil, err
	}
	parts := index{}
	for _, name := range names {
		if !catalog.IsSource(name) || !strings.HasPrefix(name, "step") || strings.Contains(name, "/exercises/") {
			continue
		}
		file, err := catalog.ParseFile(token.NewFileSet(), c.Files, name)
		if err != nil {
			return nil, err
		}
		parts.addFile(name, file)
	}
	return parts, nil
}

func (parts index) addFile(name string, file *ast.File) {
	imports := map[string]string{}
	for _, spec := range file.Imports {
		if match := stepImport.FindStringSubmatch(spec.Path.Value); match != nil && spec.Name != nil {
			imports[spec.Name.Name] = match[1]
		} else if match != nil {
			imports[path.Base(match[1])] = match[1]
		}
	}
	add := func(id *ast.Ident, n ast.Node, isMethod bool) {
		key := [2]string{path.Dir(name), id.Name}
		if parts[key] == nil {
			parts[key] = &part{name: file.Name.Name + "." + id.Name}
		}
		if parts[key].nodes = append(parts[key].nodes, node{n, imports}); !isMethod {
			parts[key].file = name
		}
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv == nil {
				add(n.Name, n, false)
			} else {
				add(firstIdent(n.Recv.List[0].Type), n, true)
			}
		case *ast.TypeSpec:
			add(n.Name, n, false)
		case *ast.ValueSpec:
			for _, id := range n.Names {
				add(id, n, false)
			}
		default:
			return true
		}
		return false
	})
}

func firstIdent(e ast.Expr) *ast.Ident {
	for n := range ast.Preorder(e) {
		if id, ok := n.(*ast.Ident); ok {
			return id
		}
	}
	return nil
}

// usedBy returns the parts that a step's main function leads to. Importing a
// package is not enough: step 8 takes step 4's calls, but not its "let fun".
func (parts index) usedBy(s catalog.Step) (used []*part) {
	var visit func(dir, name string)
	visit = func(dir, name string) {
		p := parts[[2]string{dir, name}]
		if p == nil || slices.Contains(used, p) {
			return
		}
		used = append(used, p)
		for _, n := range p.nodes {
			n.references(func(pkg, name string) {
				if pkg == "" {
					pkg = dir
				}
				visit(pkg, name)
			})
		}
	}
	visit(s.Dir, "main")
	slices.SortFunc(used, func(a, b *part) int { return strings.Compare(a.file+a.name, b.file+b.name) })
	return used
}

// references calls visit for each name that n may refer to, with "" for its own package.
func (n node) references(visit func(dir, name string)) {
	notReference := map[*ast.Ident]bool{}
	for inner := range ast.Preorder(n.Node) {
		switch inner := inner.(type) {
		case *ast.FuncDecl:
			notReference[inner.Name] = true
		case *ast.Field:
			for _, id := range inner.Names {
				notReference[id] = true
			}
		case *ast.SelectorExpr:
			notReference[inner.Sel] = true
			if pkg, ok := inner.X.(*ast.Ident); ok && n.imports[pkg.Name] != "" {
				visit(n.imports[pkg.Name], inner.Sel.Name)
			}
		case *ast.Ident:
			if !notReference[inner] {
				visit("", inner.Name)
			}
		}
	}
}

// An operation is a method. Its arity tells a chain's Let from the language's.
type operation struct {
	name  string
	arity int
}

func (op operation) String() string { return fmt.Sprint(op.name, "/", op.arity) }

// operations lists the methods that p declares, if it is an interface in a lang.go.
func (p *part) operations() (ops []operation) {
	for _, n := range p.nodes {
		if spec, ok := n.Node.(*ast.TypeSpec); ok && path.Base(p.file) == "lang.go" {
			if signature, ok := spec.Type.(*ast.InterfaceType); ok {
				for _, field := range signature.Methods.List {
					for _, id := range field.Names {
						ops = append(ops, operation{id.Name, field.Type.(*ast.FuncType).Params.NumFields()})
					}
				}
			}
		}
	}
	return ops
}

func (p *part) implements(op operation) bool {
	return slices.ContainsFunc(p.nodes, func(n node) bool {
		f, ok := n.Node.(*ast.FuncDecl)
		return ok && f.Recv != nil && op == operation{f.Name.Name, f.Type.Params.NumFields()}
	})
}

// productions lists what p gives a production for: a token in a grammar's
// tables, or a pair of tokens that it looks out for by itself.
func (p *part) productions() (starts []string) {
	for _, n := range p.nodes {
		for inner := range ast.Preorder(n.Node) {
			call, ok := inner.(*ast.CallExpr)
			if !ok || len(call.Args) < 2 {
				continue
			}
			switch method, _ := call.Fun.(*ast.SelectorExpr); {
			case method == nil:
			case method.Sel.Name == "Prefix":
				starts = append(starts, tokenName(call.Args[0])+" ...")
			case method.Sel.Name == "Infix":
				starts = append(starts, "e "+tokenName(call.Args[0])+" ...")
			case method.Sel.Name == "AcceptPair":
				starts = append(starts, tokenName(call.Args[0])+" "+tokenName(call.Args[1])+" ...")
			}
		}
	}
	return starts
}

func tokenName(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.BasicLit:
		return e.Value
	case *ast.SelectorExpr:
		return strings.ToUpper(e.Sel.Name) // parse.Name or parse.Number
	}
	return "?"
}

// rules returns the grammar that p's doc comment shows.
func (p *part) rules() string {
	var rules []string
	if f, ok := p.nodes[0].Node.(*ast.FuncDecl); ok {
		for line := range strings.Lines(f.Doc.Text()) {
			if line[0] == '\t' {
				rules = append(rules, strings.TrimSpace(line))
			}
		}
	}
	return strings.Join(rules, " ")
}
