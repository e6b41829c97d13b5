package outline

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A meaning is a type that is used as a language: as an interface that leaves open what a phrase means.
type meaning struct {
	language *types.Named
	concrete types.Type
}

// asMeaning reports whether a value of one type, where another is wanted, is a meaning.
func (p *program) asMeaning(wanted, given types.Type) (meaning, bool) {
	language := named(wanted)
	return meaning{language, given}, language != nil && types.IsInterface(language) && language.TypeParams() != nil &&
		p.pieceOf(language.Obj()) != nil && given != nil && !types.IsInterface(given)
}

func (m meaning) operations() []*types.Func {
	if m.language == nil {
		return nil
	}
	all := slices.Collect(m.language.Underlying().(*types.Interface).Methods())
	slices.SortFunc(all, func(a, b *types.Func) int { return cmp.Compare(a.Pos(), b.Pos()) })
	return all
}

// language finds the largest language that a step's command passes to a function.
// The first will do: any other is for a flag.
func (p *program) language(s *Stage) (largest meaning) {
	for _, piece := range s.Code {
		for n := range ast.Preorder(piece.node) {
			call, ok := n.(*ast.CallExpr)
			if !ok || piece.Package != s.Main && piece.Package.Name != "stage" {
				continue
			}
			f, ok := p.TypeOf(call.Fun).(*types.Signature)
			for i := 0; ok && i < min(len(call.Args), f.Params().Len()); i++ {
				m, ok := p.asMeaning(f.Params().At(i).Type(), p.TypeOf(call.Args[i]))
				if ok && len(m.operations()) > len(largest.operations()) {
					largest = m
				}
			}
		}
	}
	return largest
}

// findOperations binds the operations of m, and those of any language that one of them returns, as Chain does.
func (p *program) findOperations(s *Stage, m meaning, outer []*types.Named) {
	if slices.Contains(outer, m.language) {
		return
	}
	for _, op := range m.operations() {
		method := p.method(m.concrete, op.Name())
		if method == nil {
			continue
		}
		name := op.Name()
		if outer != nil {
			name = named(op.Origin().Signature().Recv().Type()).Obj().Name() + "." + name
		}
		var params []string
		for param := range op.Signature().Params().Variables() {
			params = append(params, param.Name())
		}
		s.Operations = bind(s.Operations, Binding{name, name + "(" + strings.Join(params, ", ") + ")", method})
		for n := range ast.Preorder(method.node) {
			if result, ok := n.(*ast.ReturnStmt); ok && len(result.Results) == 1 && op.Signature().Results().Len() == 1 {
				if inner, ok := p.asMeaning(op.Signature().Results().At(0).Type(), p.TypeOf(result.Results[0])); ok {
					p.findOperations(s, inner, append(outer, m.language))
				}
			}
		}
	}
}

// findGrammar notes the productions that a piece sets, and the rules in its comment.
func (p *program) findGrammar(s *Stage, piece *Piece) {
	parses := false
	for n := range ast.Preorder(piece.node) {
		call, ok := n.(*ast.CallExpr)
		if !ok {
			continue
		}
		f, ok := p.use(call.Fun).(*types.Func)
		if !ok || f.Pkg() == nil || f.Pkg().Name() != "parse" {
			continue
		}
		if parses = true; f.Name() != "Prefix" && f.Name() != "Infix" || p.onlyRefuses(call.Args[len(call.Args)-1]) {
			continue
		}
		if p.inner[call] == nil {
			p.inner[call] = p.cut(piece.Package, call, nil)
			p.inner[call].Names = piece.Names
		}
		for _, token := range p.tokens(piece, call.Args[0]) {
			if f.Name() == "Infix" {
				token = "e " + token
			}
			s.Productions = bind(s.Productions, Binding{Name: token, Piece: p.inner[call]})
		}
	}
	if parses {
		s.Rules = append(s.Rules, rulesIn(piece.doc)...)
	}
}

// onlyRefuses reports whether a production is there just to give a better error.
func (p *program) onlyRefuses(production ast.Expr) bool {
	if f, ok := production.(*ast.FuncLit); ok && len(f.Body.List) > 0 {
		if first, ok := f.Body.List[0].(*ast.ExprStmt); ok {
			call, ok := first.X.(*ast.CallExpr)
			return ok && p.use(call.Fun) != nil && p.use(call.Fun).Name() == "Fail"
		}
	}
	return false
}

// tokens lists what e can be, as a grammar writes it: a constant, or a field of the rows of a table.
func (p *program) tokens(in *Piece, e ast.Expr) (tokens []string) {
	if value := p.Types[e].Value; value != nil && value.Kind() == constant.String {
		token := constant.StringVal(value)
		return []string{cmp.Or(map[string]string{"<number>": "INT", "<name>": "NAME"}[token], strconv.Quote(token))}
	}
	for _, table := range p.leadsTo(in) {
		p.stores(table, func(field *types.Var, value ast.Expr) {
			if field == p.use(e) && p.Types[value].Value != nil {
				tokens = append(tokens, p.tokens(table, value)...)
			}
		})
	}
	return tokens
}

var ruleWord = regexp.MustCompile(`"[^"]*"|[^\s"]+`)

// rulesIn splits the indented lines of a comment into alternatives, each with its left side.
func rulesIn(doc string) (rules []string) {
	left := ""
	for line := range strings.Lines(doc) {
		words := ruleWord.FindAllString(line, -1)
		if line[0] != '\t' || words == nil {
			continue
		}
		if len(words) > 1 && words[1] == "=" {
			left, words = words[0]+" = ", words[2:]
		}
		depth, alternative := 0, ""
		for _, word := range append(words, "|") {
			switch word {
			case "(", "[", "{":
				depth++
			case ")", "]", "}":
				depth--
			}
			if word != "|" || depth > 0 {
				alternative += " " + word
			} else if alternative != "" {
				rules, alternative = append(rules, left+alternative[1:]), ""
			}
		}
	}
	return rules
}
