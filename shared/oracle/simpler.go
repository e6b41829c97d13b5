package oracle

import (
	"iter"
	"maps"
	"slices"
	"strings"
)

// Simpler yields the programs that are one edit away from a random one and shorter, smallest first.
// Like it, each is of the language, well scoped and well typed, and it ends. Their Text is on one line.
func Simpler(language Language, tree *Expr, variables map[string]int32) iter.Seq[Program] {
	return func(yield func(Program) bool) {
		leaves := []*Expr{{Op: "int", N: 1}, {Op: "int"}}
		if language == Typed {
			leaves = append(leaves, &Expr{Op: "bool", N: 1})
		}
		bySize := map[int][]*Expr{}
		for _, e := range slices.Concat(tree.Parts(), edits(tree, leaves), renamed(tree)) {
			size := e.size()
			bySize[size] = append(bySize[size], e)
		}
		scope, length := scopeOf(variables), len(tree.String())
		for _, size := range slices.Sorted(maps.Keys(bySize)) {
			for _, e := range bySize[size] {
				typ := typeOf(e, scope)
				if typ == wrong || len(e.String()) >= length {
					continue
				}
				result, finished := Evaluate(e, variables)
				if finished && !yield(Program{e.Clone(), e.String(), shown(result.Value, typ == boolean), result}) {
					return
				}
			}
		}
	}
}

func (e *Expr) size() int {
	n := 1
	for _, arg := range e.Args {
		n += arg.size()
	}
	return n
}

// edits lists what one change makes of e, whether or not that makes sense. They share parts with e.
func edits(e *Expr, leaves []*Expr) []*Expr {
	all := slices.Concat(leaves, e.Args)
	switch e.Op {
	case "int":
		all = append(all, &Expr{Op: "int", N: e.N / 10})
	case "let":
		for _, leaf := range leaves {
			all = append(all, without(e.Args[1], "var", e.Name, leaf))
		}
	case "fun", "rec":
		for _, leaf := range leaves {
			all = append(all, without(e.Args[1], "call", e.Name, leaf))
			for i := range e.Params {
				all = append(all, withoutParameter(e, i, leaf))
			}
		}
	}
	for i, arg := range e.Args {
		all = append(all, arg.Args...)
		for _, edited := range edits(arg, leaves) {
			around := *e
			around.Args = slices.Clone(e.Args)
			around.Args[i] = edited
			all = append(all, &around)
		}
	}
	return all
}

// without puts a leaf in place of each read or each call of a name.
func without(e *Expr, op, name string, leaf *Expr) *Expr {
	e = e.Clone()
	for _, part := range e.Parts() {
		if part.Op == op && part.Name == name {
			*part = *leaf
		}
	}
	return e
}

func withoutParameter(f *Expr, i int, leaf *Expr) *Expr {
	f = f.Clone()
	f.Args[0] = without(f.Args[0], "var", f.Params[i], leaf)
	for _, part := range f.Parts() {
		if part.Op == "call" && part.Name == f.Name && len(part.Args) == len(f.Params) {
			part.Args = slices.Delete(part.Args, i, i+1)
		}
	}
	f.Params, f.boolParams = slices.Delete(f.Params, i, i+1), slices.Delete(f.boolParams, i, i+1)
	return f
}

// renamed gives the counter of a recursion a letter that nothing else has.
func renamed(tree *Expr) (all []*Expr) {
	parts := tree.Parts()
	letters := slices.DeleteFunc(strings.Split("nmkji", ""), func(letter string) bool {
		return slices.ContainsFunc(parts, func(e *Expr) bool { return e.Name == letter || slices.Contains(e.Params, letter) })
	})
	for i, f := range parts {
		if f.Op == "rec" && len(f.Params) > 0 && len(letters) > 0 {
			e := without(tree, "var", f.Params[0], &Expr{Op: "var", Name: letters[0]})
			e.Parts()[i].Params[0] = letters[0]
			all = append(all, e)
		}
	}
	return all
}
