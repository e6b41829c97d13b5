// Package outline finds what a step is made of. A step inherits by embedding a type and
// by calling an earlier grammar, so this takes Go's type checker, and no file's name matters.
package outline

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A Package is one of a step's.
type Package struct {
	Name, Dir string
	Doc       string
}

// A Piece is some source: a top-level declaration, a production inside one, or a whole file that is not checked as Go.
type Piece struct {
	Package *Package
	Owner   string   // the type, if it is a method
	Names   []string // what it declares; for a production, the function that it is in
	File    string
	Line    int
	Text    string // with its comment
	IsFile  bool

	node ast.Node
	doc  string
}

// Home is the piece's type, such as fun.Eval, or else its own name, such as fun.Syntax.
func (p *Piece) Home() string { return p.Package.Name + "." + cmp.Or(p.Owner, p.Names[0]) }

// Name is such as fun.Eval.LetFun.
func (p *Piece) Name() string {
	if p.Owner == "" {
		return p.Home()
	}
	return p.Home() + "." + p.Names[0]
}

// A program is the source of some steps, and of all that they import from other steps.
type program struct {
	types.Info
	positions *token.FileSet
	source    map[string][]byte
	pieces    []*Piece // a package's come after those that it imports
	declares  map[types.Object]*Piece
	inner     map[ast.Node]*Piece
	checked   map[string]*types.Package
	compiled  types.Importer
}

// Load outlines some steps. What they share is the same [Piece] in each.
func Load(ctx context.Context, c *catalog.Course, steps ...catalog.Step) ([]*Stage, error) {
	listed, err := list(ctx, c, steps)
	if err != nil {
		return nil, err
	}
	p := &program{
		Info:      types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}},
		positions: token.NewFileSet(), source: map[string][]byte{}, declares: map[types.Object]*Piece{}, inner: map[ast.Node]*Piece{},
	}
	exports := map[string]string{}
	p.checked, p.compiled = map[string]*types.Package{}, importer.ForCompiler(p.positions, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exports[path])
	})
	for _, l := range listed {
		exports[l.ImportPath] = l.Export
		dir := strings.TrimPrefix(l.ImportPath, l.Module.Path+"/")
		if l.Module.Main && slices.ContainsFunc(c.Steps, func(s catalog.Step) bool { return within(dir, s.Dir) }) {
			if p.checked[l.ImportPath], err = p.check(c, dir, l); err != nil {
				return nil, err
			}
		}
	}
	var stages []*Stage
	for _, s := range steps {
		stages = append(stages, p.stage(s))
	}
	return stages, nil
}

func within(dir, parent string) bool { return strings.HasPrefix(dir+"/", parent+"/") }

// A listing is what "go list" says of a package.
type listing struct {
	ImportPath, Name, Export                              string
	GoFiles                                               []string
	EmbedFiles, SFiles, IgnoredGoFiles, IgnoredOtherFiles []string // the last two are for other machines
	Module                                                struct {
		Path string
		Main bool
	}
}

func list(ctx context.Context, c *catalog.Course, steps []catalog.Step) (listed []listing, err error) {
	args := []string{"list", "-buildvcs=false", "-export", "-deps", "-json=ImportPath,Name,Export,GoFiles,EmbedFiles,SFiles,IgnoredGoFiles,IgnoredOtherFiles,Module"}
	for _, s := range steps {
		args = append(args, "./"+s.Dir)
	}
	var complaints strings.Builder
	cmd := c.Go(ctx, args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w\n%s", err, strings.TrimSpace(complaints.String()))
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var l listing
		if err := decoder.Decode(&l); err != nil {
			return nil, err
		}
		listed = append(listed, l)
	}
	return listed, nil
}

// Import has the steps' packages from their source, and the rest from the compiler.
func (p *program) Import(path string) (*types.Package, error) {
	if pkg := p.checked[path]; pkg != nil {
		return pkg, nil
	}
	return p.compiled.Import(path)
}

// check adds a package to the program.
func (p *program) check(c *catalog.Course, dir string, l listing) (*types.Package, error) {
	pkg := &Package{Name: l.Name, Dir: dir}
	var files []*ast.File
	for _, base := range l.GoFiles {
		name := path.Join(dir, base)
		p.source[name], _ = fs.ReadFile(c.Files, name) // the go command has just compiled it
		file, err := parser.ParseFile(p.positions, name, p.source[name], parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files, pkg.Doc = append(files, file), cmp.Or(pkg.Doc, file.Doc.Text())
	}
	checked, err := (&types.Config{Importer: p}).Check(l.ImportPath, p.positions, files, &p.Info)
	if err != nil {
		return nil, err
	}
	// The file with the package's comment is the one to read first.
	if i := slices.IndexFunc(files, func(f *ast.File) bool { return f.Doc != nil }); i > 0 {
		files = slices.Concat(files[i:i+1], files[:i], files[i+1:])
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			p.add(pkg, decl)
		}
	}
	for _, base := range slices.Concat(l.EmbedFiles, l.SFiles, l.IgnoredGoFiles, l.IgnoredOtherFiles) {
		if text, _ := fs.ReadFile(c.Files, path.Join(dir, base)); !strings.HasSuffix(base, "_test.go") {
			lines := strings.TrimSpace(strings.ReplaceAll(string(text), "\r", ""))
			p.pieces = append(p.pieces, &Piece{Package: pkg, Names: []string{base}, File: path.Join(dir, base), Line: 1, Text: lines, IsFile: true, node: new(ast.BadDecl)})
		}
	}
	return checked, nil
}

func (p *program) add(pkg *Package, decl ast.Decl) {
	var names []*ast.Ident
	var doc *ast.CommentGroup
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		names, doc = append(names, decl.Name), decl.Doc
	case *ast.GenDecl:
		doc = decl.Doc
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name)
			case *ast.ValueSpec:
				names = append(names, spec.Names...)
			}
		}
	}
	if names == nil {
		return
	}
	piece := p.cut(pkg, decl, doc)
	for _, name := range names {
		piece.Names, p.declares[p.Defs[name]] = append(piece.Names, name.Name), piece
	}
	if f, ok := p.Defs[names[0]].(*types.Func); ok && f.Signature().Recv() != nil {
		piece.Owner = named(f.Signature().Recv().Type()).Obj().Name()
	}
	p.pieces = append(p.pieces, piece)
}

// cut takes the whole lines of n and its comment, less the indentation of the first.
func (p *program) cut(pkg *Package, n ast.Node, doc *ast.CommentGroup) *Piece {
	start, end := p.positions.Position(n.Pos()), p.positions.Position(n.End())
	if doc != nil {
		start = p.positions.Position(doc.Pos())
	}
	source := string(p.source[start.Filename])
	rest, _, _ := strings.Cut(source[end.Offset:], "\n")
	indent := source[start.Offset-start.Column+1 : start.Offset]
	text := strings.NewReplacer("\r", "", "\n"+indent, "\n").Replace(source[start.Offset:end.Offset] + rest)
	return &Piece{Package: pkg, File: start.Filename, Line: start.Line, Text: text, node: n, doc: doc.Text()}
}

// named returns the declared type that t is, or points to, or else nil.
func named(t types.Type) *types.Named {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if n, ok := types.Unalias(t).(*types.Named); ok {
		return n.Origin()
	}
	return nil
}

// pieceOf returns the declaration of a step's object, or else nil.
func (p *program) pieceOf(object types.Object) *Piece {
	if f, ok := object.(*types.Func); ok {
		object = f.Origin()
	}
	return p.declares[object]
}

// use returns what a name, qualified or not, refers to.
func (p *program) use(e ast.Expr) types.Object {
	switch e := e.(type) {
	case *ast.Ident:
		return p.Uses[e]
	case *ast.SelectorExpr:
		return p.Uses[e.Sel]
	}
	return nil
}
