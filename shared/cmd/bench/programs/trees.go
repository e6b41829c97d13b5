//go:build ignore

// Binary trees: many that die young, beside one that lives on.
package main

import "fmt"

const n = 16

type tree struct{ left, right *tree }

func build(depth int) *tree {
	if depth == 0 {
		return &tree{}
	}
	return &tree{build(depth - 1), build(depth - 1)}
}

func (t *tree) count() int {
	if t == nil {
		return 0
	}
	return 1 + t.left.count() + t.right.count()
}

func main() {
	fmt.Println(build(n + 1).count())
	old := build(n)
	for depth := 4; depth <= n; depth += 2 {
		total := 0
		for range 1 << (n - depth + 4) {
			total += build(depth).count()
		}
		fmt.Println(total)
	}
	fmt.Println(old.count())
}
