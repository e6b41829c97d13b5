package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

// numbered joins n copies of format, with each of 1 to n in the place of its #.
func numbered(n int, format string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(format, "#", fmt.Sprint(i+1)))
	}
	return all.String()
}

const pairs = `let type pairs = End | More((string, int), pairs) in
	let rec fun total(l: pairs, t) = match l with End => t | More(p, rest) => let (s, n) = p in total(rest, t + n + length(s)) end in `

// Each of these prints, of size n, what the second result says.
var long = map[string]func(n int) (program, want string){
	"computed strings": func(n int) (string, string) {
		return numbered(n, `let s# = decimal(#) ^ "x" in `) + numbered(n, "print(s#); ") + "()", numbered(n, "#x\n")
	},
	"literals": func(n int) (string, string) {
		return numbered(n, `let s# = "#" in `) + numbered(n, "print(s# ^ s#); ") + "()", numbered(n, "##\n")
	},
	"vars and cells": func(n int) (string, string) {
		lets := numbered(n, `let var s# = "a" in let var t# = "b" in let fun get#() = t# in `)
		return lets + numbered(n, "s# := s# ^ decimal(#); t# := t# ^ s#; ") + numbered(n, "print(get#()); ") + "()", numbered(n, "ba#\n")
	},
	"a constant list": func(n int) (string, string) {
		return pairs + "total(" + numbered(n, `More(("s", -#), `) + "End" + strings.Repeat(")", n) + ", 0)", fmt.Sprintln(n - n*(n+1)/2)
	},
	"a computed list": func(n int) (string, string) {
		return pairs + "total(" + numbered(n, `More((decimal(0), #), `) + "End" + strings.Repeat(")", n) + ", 0)", fmt.Sprintln(n + n*(n+1)/2)
	},
	"an array, partly constant": func(n int) (string, string) {
		return "let a = [" + numbered(n, `("w", #), (decimal(#), 0), `) + `("", 0)] in let var i = 0 in
			while i < length(a) - 1 do let (s, n) = a[i] in write(s ^ decimal(n) ^ " "); i := i + 1 done`, numbered(n, "w# #0 ")
	},
}

func TestLongProgramsGrowLinearly(t *testing.T) {
	for name, shape := range long {
		program, want := shape(150)
		require.Equal(t, want, steptest.Output(t, step, program, "-run", "-stress"), name)
		larger, _ := shape(1500)
		lines := func(program string) int { return strings.Count(steptest.Output(t, step, program), "\n") }
		require.Less(t, lines(larger), 13*lines(program), name)
	}
}

func TestConstantDataIsData(t *testing.T) {
	const deep = "let rec fun deep(n) = if n = 0 then 0 else 1 + deep(n - 1) in "
	program := deep + "let a = [" + numbered(3000, `("word", -#), `) + `("", 0)] in let (_, n) = a[2999] in n + deep(5000)`
	require.Equal(t, "2000", steptest.Value(t, step, program, "-run"))
	require.Less(t, strings.Count(steptest.Output(t, step, program), "i32.store"), 50)
}

func TestWhatCanBeAssignedIsNeverStatic(t *testing.T) {
	gives(t, "1", "let fun f() = ["+numbered(100, "#, ")+"0] in f()[0] := 7; f()[0]")
	gives(t, "1", "let fun f() = let var l = "+numbered(100, "Cons(#, ")+"Nil"+strings.Repeat(")", 100)+
		" in fn() => let h = head(l) in l := Cons(7, l); h in f()() * f()()")
	gives(t, "1", "let fun f() = ["+numbered(100, "(#, [#]), ")+"(0, [0])] in let (_, a) = f()[0] in a[0] := 7; let (_, b) = f()[0] in b[0]")
}

// Each function has a frame, and is done with its big array by the time that it calls later.
func TestAFrameKeepsNothingThatWillNotBeRead(t *testing.T) {
	later := "let fun later() = length([0]) in let fun f(a: array, no: bool) = "
	calls := strings.Repeat("later() + ", 101) + "0 in f(array(1000, 0), false)"
	require.Greater(t, mostLive(t, later+"later() + length(a) + "+calls), 4000)
	for _, start := range []string{
		"",
		"length(a) + ",
		"if no then print(length(a) + later()); ",
		"let var i = 0 in while i < 2 do i := i + 1 + a[0] done; ",
		"let var b = a in let n = b[0] in let m = later() in b := [1]; ",
	} {
		require.Less(t, mostLive(t, later+start+calls), 4000, start)
	}
}

func TestALongFunctionCanRecurse(t *testing.T) {
	calls := strings.Repeat("length([0]) + ", 101)
	gives(t, "1013", "let rec fun f(n, l: list) = if n = 0 then head(l) else "+calls+"f(n - 1, Cons(n, l)) + 0 * head(l) in f(10, Cons(2, Nil)) + 2")
	gives(t, "101", "let rec fun f(n, l: list) = if n = 0 then head(l) else f(n - 1, Cons("+calls+"0, l)) in f(10, Nil)")
}
