package main

import (
	"fmt"
	"strings"

	"example.com/vareffect/shared/oracle"
)

// The shapes that only this command needs.
const (
	faulty     = "faulty"         // funs with an arity error on its second line
	unfinished = "unfinished sum" // sum cut off after a "+": its peak is what waits for the end
	statements = "statements"     // n statements of several kinds
	closures   = "closures"       // n functions, each with a match and a closure
	roots      = "roots"          // 100 pointers, all live across n calls that allocate
)

func workload(shape string, n int) string {
	switch shape {
	case faulty:
		return strings.Replace(oracle.Workload("funs", n), "f0(s, a)", "f0(s)", 1)
	case unfinished:
		return oracle.Workload("sum", n) + "+"
	case statements:
		kinds := []string{"x := x + %d;", "a[%d] := x;", "if x > %d then add(x);", "let y = x + %d in print(y + y);", "while x > %d do x := x / 2 done;"}
		return "let var x = 0 in let var t = 0 in let a = array(100, 0) in let fun add(n) = t := t + n in\n" +
			lines(n, func(i int) string { return fmt.Sprintf(kinds[i%len(kinds)], i%100) }) + "t\n"
	case closures:
		const function = "let fun f%d(l: list) = match l with Nil => f%d(Cons(%d, l)) | Cons(h, _) => fn(x) => x + h end in"
		return "let type list = Nil | Cons(int, list) in let fun f0(l: list) = fn(x) => x in\n" +
			lines(n, func(i int) string { return fmt.Sprintf(function, i+1, i/2, i%100) }) + fmt.Sprintf("f%d(Nil)(1)\n", n)
	case roots:
		return "let fun make(n) = [n] in\n" +
			lines(100, func(i int) string { return fmt.Sprintf("let p%d = make(%d) in", i, i) }) +
			lines(n, func(i int) string { return fmt.Sprintf("print(make(%d)[0]);", i) }) +
			lines(100, func(i int) string { return fmt.Sprintf("print(p%d[0] + p%d[0]);", i, i) }) + "0\n"
	}
	return oracle.Workload(shape, n)
}

// lines joins the lines numbered 0 to n-1.
func lines(n int, line func(int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}
