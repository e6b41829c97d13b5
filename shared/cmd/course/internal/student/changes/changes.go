// Package changes shows what one step adds to another, redefines, and no longer has.
package changes

import (
	"context"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/student/outline"
)

// A Diff is the way from one step to another.
type Diff struct {
	course    *catalog.Course
	a, b      *outline.Stage
	added     []*outline.Piece
	redefined []redefinition
}

// A redefinition is a piece that takes over from another.
type redefinition struct {
	kind, name string
	old, new   *outline.Piece
}

// Between finds the way from step a to step b, which may be any two.
func Between(ctx context.Context, c *catalog.Course, a, b catalog.Step) (*Diff, error) {
	stages, err := outline.Load(ctx, c, a, b)
	if err != nil {
		return nil, err
	}
	return between(c, stages[0], stages[1]), nil
}

func between(c *catalog.Course, a, b *outline.Stage) *Diff {
	d := &Diff{course: c, a: a, b: b, added: only(b, a)}
	d.rebound("operation", a.Operations, b.Operations)
	lost := only(a, b)
	for _, piece := range d.added {
		if piece.Owner == "" || d.redefines(piece) {
			continue
		}
		// Beneath the operations that the parser calls, a method may hide an embedded one,
		// or do the job of one that is gone, as codegen's Add does that of the evaluator's.
		name, old := piece.Names[0], b.Hides[piece]
		if i := slices.IndexFunc(lost, func(old *outline.Piece) bool {
			return old.Owner != "" && old.Names[0] == name && !d.replaced(old) && isBase(a, old) && isBase(b, piece)
		}); i >= 0 && old == nil {
			old = lost[i]
		}
		if slices.Contains(a.Code, old) {
			d.redefined = append(d.redefined, redefinition{"operation", name, old, piece})
		}
	}
	d.rebound("hook", a.Hooks, b.Hooks)
	d.rebound("production", a.Productions, b.Productions)
	return d
}

// isBase reports whether a method is of a type that has the first three operations, those of step 1, all itself.
func isBase(s *outline.Stage, method *outline.Piece) bool {
	first := s.Operations[:min(3, len(s.Operations))]
	return outline.Find(first, method.Names[0]) != nil && !slices.ContainsFunc(first, func(op outline.Binding) bool {
		return !slices.ContainsFunc(s.Code, func(p *outline.Piece) bool { return p.Name() == method.Home()+"."+op.Name })
	})
}

func (d *Diff) rebound(kind string, before, after []outline.Binding) {
	for _, b := range after {
		if old := outline.Find(before, b.Name); old != nil && old != b.Piece {
			d.redefined = append(d.redefined, redefinition{kind, b.Name, old, b.Piece})
		}
	}
}

func (d *Diff) redefines(piece *outline.Piece) bool {
	return slices.ContainsFunc(d.redefined, func(r redefinition) bool { return r.new == piece })
}

func (d *Diff) replaced(piece *outline.Piece) bool {
	return slices.ContainsFunc(d.redefined, func(r redefinition) bool { return r.old == piece })
}

// only lists the code that s has and other has not. What s keeps spare comes with its package.
func only(s, other *outline.Stage) []*outline.Piece {
	shared := packages(other.Code)
	return slices.DeleteFunc(without(s.Code, other.Code), func(p *outline.Piece) bool {
		return s.Spare[p] && slices.Contains(shared, p.Package)
	})
}

func packages(pieces []*outline.Piece) (all []*outline.Package) {
	for _, piece := range pieces {
		all = append(all, piece.Package)
	}
	return slices.Compact(all)
}

func without[T comparable](list, unwanted []T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(x T) bool { return slices.Contains(unwanted, x) })
}

// unmatched lists the bindings whose names the others lack.
func unmatched(bindings, others []outline.Binding) []outline.Binding {
	return slices.DeleteFunc(slices.Clone(bindings), func(b outline.Binding) bool { return outline.Find(others, b.Name) != nil })
}
