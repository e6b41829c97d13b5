package dataflow

import "example.com/vareffect/step8-toplevel/flow/graph"

// A Set is some of a function's values, and never changes. Nil is the empty one.
//
// Neighbouring blocks have nearly the same facts, so a set is a search tree that shares what it can with
// the sets it was made from. Otherwise 10,000 values that are live in 10,000 blocks would take gigabytes.
// It is a treap: a hash of the IDs says which value is on top, so equal sets have one shape.
type Set struct {
	v           *graph.Value
	left, right *Set
}

// Has reports whether v is in s.
func (s *Set) Has(v *graph.Value) bool {
	for s != nil && s.v != v {
		if v.ID < s.v.ID {
			s = s.left
		} else {
			s = s.right
		}
	}
	return s != nil
}

// AppendTo appends the values of s, in the order of their IDs.
func (s *Set) AppendTo(list []*graph.Value) []*graph.Value {
	if s == nil {
		return list
	}
	return s.right.AppendTo(append(s.left.AppendTo(list), s.v))
}

// Union returns what is in s or in t.
func (s *Set) Union(t *Set) *Set {
	switch {
	case s == nil || s == t:
		return t
	case t == nil:
		return s
	case rank(s.v) < rank(t.v):
		s, t = t, s
	}
	less, more := t.split(s.v)
	return s.over(s.left.Union(less), s.right.Union(more))
}

// Minus returns what is in s and not in t.
func (s *Set) Minus(t *Set) *Set {
	switch {
	case s == nil || s == t:
		return nil
	case t == nil:
		return s
	}
	less, more := t.split(s.v)
	if less, more = s.left.Minus(less), s.right.Minus(more); t.Has(s.v) {
		return less.Union(more)
	}
	return s.over(less, more)
}

func (s *Set) with(v *graph.Value) *Set {
	if s.Has(v) {
		return s
	}
	return s.Union(&Set{v: v})
}

func (s *Set) without(v *graph.Value) *Set {
	if !s.Has(v) {
		return s
	}
	return s.Minus(&Set{v: v})
}

func (s *Set) equal(t *Set) bool {
	return s == t || s != nil && t != nil && s.v == t.v && s.left.equal(t.left) && s.right.equal(t.right)
}

// split returns the values before v, and those after it.
func (s *Set) split(v *graph.Value) (less, more *Set) {
	switch {
	case s == nil:
		return nil, nil
	case v.ID < s.v.ID:
		less, more = s.left.split(v)
		return less, s.over(more, s.right)
	case v.ID > s.v.ID:
		less, more = s.right.split(v)
		return s.over(s.left, less), more
	}
	return s.left, s.right
}

// over returns the top of s over other branches. If they are its own, nothing new is made.
func (s *Set) over(left, right *Set) *Set {
	if left == s.left && right == s.right {
		return s
	}
	return &Set{s.v, left, right}
}

func rank(v *graph.Value) uint32 {
	h := uint32(v.ID) * 0x9e3779b1
	return (h ^ h>>15) * 0x85ebca6b
}
