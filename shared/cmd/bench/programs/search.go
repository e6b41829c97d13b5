//go:build ignore

// n insertions into a persistent search tree of up to 100,000 keys.
// Each copies a path, and then the old tree is asked for the key.
package main

import "fmt"

const n = 500000

type tree struct {
	left  *tree
	key   int
	right *tree
}

func (t *tree) insert(x int) *tree {
	switch {
	case t == nil:
		return &tree{nil, x, nil}
	case x < t.key:
		return &tree{t.left.insert(x), t.key, t.right}
	case x > t.key:
		return &tree{t.left, t.key, t.right.insert(x)}
	}
	return t
}

func (t *tree) has(x int) bool {
	for t != nil && x != t.key {
		if x < t.key {
			t = t.left
		} else {
			t = t.right
		}
	}
	return t != nil
}

func main() {
	var t *tree
	found, seed := 0, 54321
	for range n {
		old, key := t, seed%100000
		t = old.insert(key)
		if old.has(key) {
			found++
		}
		seed = seed * 1105 % 1000003
	}
	fmt.Println(found)
}
