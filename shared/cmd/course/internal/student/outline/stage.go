package outline

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A Stage is the outline of a step.
type Stage struct {
	catalog.Step
	Main  *Package
	Code  []*Piece        // what its main function leads to, and the rest of its own packages
	Spare map[*Piece]bool // that rest, which is there for others

	Operations  []Binding // each with the method that gives it its meaning
	Hooks       []Binding // the fields that hold a function, each with the last that is put there
	Productions []Binding // by first token, each with the last that is set
	Rules       []string  // the grammar, as its comments give it: an alternative each
	Questions   []*Piece
	Hides       map[*Piece]*Piece // for a method, that of an embedded type which it stands in front of
}

// A Binding says which piece a step has for something.
type Binding struct {
	Name  string // such as Let, Chain.Let or "let"
	Usage string // such as Let(name, bound, body)
	Piece *Piece
}

// Find returns the piece that some bindings have for a name, or nil.
func Find(bindings []Binding, name string) *Piece {
	if i := slices.IndexFunc(bindings, func(b Binding) bool { return b.Name == name }); i >= 0 {
		return bindings[i].Piece
	}
	return nil
}

// bind adds b, in the place of any binding of its name.
func bind(bindings []Binding, b Binding) []Binding {
	if i := slices.IndexFunc(bindings, func(old Binding) bool { return old.Name == b.Name }); i >= 0 {
		bindings[i] = b
		return bindings
	}
	return append(bindings, b)
}

func (p *program) stage(step catalog.Step) *Stage {
	s := &Stage{Step: step, Main: &Package{}, Spare: map[*Piece]bool{}, Hides: map[*Piece]*Piece{}}
	reached, used := map[*Piece]bool{}, map[*Package]bool{}
	var reach func(*Piece)
	reach = func(piece *Piece) {
		if !reached[piece] {
			reached[piece], used[piece.Package] = true, true
			for _, next := range p.leadsTo(piece) {
				reach(next)
			}
		}
	}
	for _, piece := range p.pieces {
		if piece.Package.Dir == step.Dir {
			s.Main = piece.Package
			reach(piece)
		}
	}
	// An extension imports what it extends. So it comes later here, and has the last word.
	for _, piece := range p.pieces {
		if reached[piece] || piece.IsFile && used[piece.Package] {
			s.Code = append(s.Code, piece)
			p.findGrammar(s, piece)
			p.findHooks(s, piece)
			p.findQuestionsAndHiding(s, piece)
		} else if used[piece.Package] && within(piece.Package.Dir, step.Dir) {
			s.Code, s.Spare[piece] = append(s.Code, piece), true
		}
	}
	p.findOperations(s, p.language(s), nil)
	return s
}

// leadsTo lists what a piece mentions, and the methods of the types that it declares.
// To import a package is not to use it all: step 8 takes step 4's calls, but not its "let fun".
func (p *program) leadsTo(piece *Piece) (pieces []*Piece) {
	for n := range ast.Preorder(piece.node) {
		if id, ok := n.(*ast.Ident); ok {
			pieces = append(pieces, p.pieceOf(p.Uses[id]))
		}
	}
	for _, t := range p.typesIn(piece) {
		for method := range t.Methods() {
			pieces = append(pieces, p.pieceOf(method))
		}
	}
	return slices.DeleteFunc(pieces, func(piece *Piece) bool { return piece == nil })
}

// typesIn lists the types that a piece declares.
func (p *program) typesIn(piece *Piece) (declared []*types.Named) {
	if decl, ok := piece.node.(*ast.GenDecl); ok {
		for _, spec := range decl.Specs {
			if spec, ok := spec.(*ast.TypeSpec); ok {
				if t, ok := p.Defs[spec.Name].Type().(*types.Named); ok {
					declared = append(declared, t)
				}
			}
		}
	}
	return declared
}

// method finds a method of t, which may be that of a type that it embeds.
func (p *program) method(t types.Type, name string) *Piece {
	if n := named(t); n != nil {
		object, _, _ := types.LookupFieldOrMethod(n, true, n.Obj().Pkg(), name)
		return p.pieceOf(object)
	}
	return nil
}

// hasGetter reports whether t has a method of that name which takes nothing.
func hasGetter(t *types.Named, name string) bool {
	object, _, _ := types.LookupFieldOrMethod(t, true, t.Obj().Pkg(), name)
	f, ok := object.(*types.Func)
	return ok && f.Signature().Params().Len() == 0
}

func (p *program) findQuestionsAndHiding(s *Stage, piece *Piece) {
	for _, t := range p.typesIn(piece) {
		// These are the methods of effect.Question, which steps 1 and 2 do not have.
		if hasGetter(t, "At") && hasGetter(t, "String") {
			s.Questions = append(s.Questions, piece)
		}
		fields, ok := t.Underlying().(*types.Struct)
		if !ok {
			continue
		}
		for field := range fields.Fields() {
			for method := range t.Methods() {
				if hidden := p.method(field.Type(), method.Name()); hidden != nil && field.Embedded() && method.Exported() {
					s.Hides[p.pieceOf(method)] = hidden
				}
			}
		}
	}
}

// findHooks looks for a declared function that is stored in a field, or given to a method such as AddDecider or OnCapture.
// A field that one piece fills many times is a column of a table, and no hook.
func (p *program) findHooks(s *Stage, piece *Piece) {
	times := map[*types.Var]int{}
	p.stores(piece, func(field *types.Var, _ ast.Expr) { times[field]++ })
	p.stores(piece, func(field *types.Var, value ast.Expr) {
		if _, isPlainFunc := field.Type().(*types.Signature); isPlainFunc && field.Exported() && times[field] == 1 {
			if f := p.pieceOf(p.use(value)); f != nil {
				s.Hooks = bind(s.Hooks, Binding{Name: field.Name(), Piece: f})
			}
		}
	})
	for n := range ast.Preorder(piece.node) {
		if call, ok := n.(*ast.CallExpr); ok && len(call.Args) == 1 {
			method, isMethod := call.Fun.(*ast.SelectorExpr)
			_, givenFunc := p.use(call.Args[0]).(*types.Func)
			if f := p.pieceOf(p.use(call.Args[0])); isMethod && givenFunc && f != nil && adder.MatchString(method.Sel.Name) {
				s.Hooks = bind(s.Hooks, Binding{Name: method.Sel.Name, Piece: f})
			}
		}
	}
}

var adder = regexp.MustCompile(`^(Add|On)[A-Z]`)

// stores visits each value that a piece gives to a field, by an assignment or in a literal.
func (p *program) stores(piece *Piece, visit func(field *types.Var, value ast.Expr)) {
	store := func(target types.Object, value ast.Expr) {
		if field, ok := target.(*types.Var); ok && field.IsField() {
			visit(field.Origin(), value)
		}
	}
	for n := range ast.Preorder(piece.node) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for i, value := range n.Rhs {
				store(p.use(n.Lhs[i]), value)
			}
		case *ast.CompositeLit:
			t := named(p.TypeOf(n))
			for i, element := range n.Elts {
				if pair, ok := element.(*ast.KeyValueExpr); ok {
					store(p.use(pair.Key), pair.Value)
				} else if t != nil {
					if fields, ok := t.Underlying().(*types.Struct); ok {
						store(fields.Field(i), element)
					}
				}
			}
		}
	}
}
