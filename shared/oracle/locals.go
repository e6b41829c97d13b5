package oracle

import (
	"maps"
	"slices"
)

// An access reads or stores the variable of a let.
type access struct {
	let   *Expr
	store bool
}

// FewestLocals returns how many locals each top-level function of a program
// needs, and last its main expression: the most stored variables that are live
// at one time, once unused lets are dropped and those used once are inlined.
func FewestLocals(program *Expr) (locals []int) {
	for ; program.Op == "fun"; program = program.Args[1] {
		locals = append(locals, mostLive(accesses(program.Args[0], nil)))
	}
	return append(locals, mostLive(accesses(program, nil)))
}

func accesses(e *Expr, scope map[string]*Expr) (all []access) {
	if e.Op == "var" && scope[e.Name] != nil {
		return []access{{let: scope[e.Name]}}
	}
	if e.Op != "let" {
		for _, arg := range e.Args {
			all = append(all, accesses(arg, scope)...)
		}
		return all
	}
	inner := map[string]*Expr{}
	maps.Copy(inner, scope)
	inner[e.Name] = e
	bound, body := accesses(e.Args[0], scope), accesses(e.Args[1], inner)
	switch first := slices.Index(body, access{let: e}); {
	case first < 0:
		return body
	case !slices.Contains(body[first+1:], access{let: e}):
		return slices.Concat(body[:first], bound, body[first+1:])
	}
	return slices.Concat(bound, []access{{e, true}}, body)
}

func mostLive(all []access) (most int) {
	live := map[*Expr]bool{}
	for _, a := range slices.Backward(all) {
		live[a.let] = true
		if most = max(most, len(live)); a.store {
			delete(live, a.let)
		}
	}
	return most
}
