//go:build ignore

// n times, a list of 1,000 goes through map twice, and then fold.
package main

import "fmt"

const n = 8000

type list struct {
	head int
	rest *list
}

func between(from, to int) *list {
	if from > to {
		return nil
	}
	return &list{from, between(from+1, to)}
}

func (l *list) mapped(f func(int) int) *list {
	if l == nil {
		return nil
	}
	return &list{f(l.head), l.rest.mapped(f)}
}

func (l *list) fold(f func(int, int) int, total int) int {
	for ; l != nil; l = l.rest {
		total = f(total, l.head)
	}
	return total
}

func main() {
	total := 0
	for round := range n {
		k := round % 7
		moved := between(1, 1000).mapped(func(x int) int { return x + round })
		scaled := moved.mapped(func(x int) int { return x * k })
		total = scaled.fold(func(a, x int) int { return a + x }, total) % 1000003
	}
	fmt.Println(total)
}
