// Package weakpair lets a program keep a value for just as long as something else keeps its key.
package weakpair

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/wasm"
)

// Add gives c the built-ins weak and get.
func Add(c *gc.Compiler) {
	c.Heap.Runtime.Add("weakpair.Runtime", Runtime())
	pairOf, valueOf := map[typed.Type]typed.Type{}, map[typed.Type]typed.Type{}

	c.Builtins["weak"] = compile.Form{Type: func(name source.Span, args []*typed.Found) typed.Type {
		fun.Call[*typed.Found]{Name: name, Args: args}.CheckArity(2)
		if !types.IsPointer(args[0].Type) {
			check.Refuse(args[0], "an object")
		}
		value := args[1].Type
		if pairOf[value] == 0 {
			pairOf[value] = c.Checker.Table.Declare("weak(" + value.String() + ")")
			valueOf[pairOf[value]] = value
		}
		return pairOf[value]
	}, Code: func(at source.Span, x compile.Operands) wasm.Code { return Weak(c, at, x.Values[0], x.Values[1]) }}

	c.Builtins["get"] = compile.Form{Type: func(name source.Span, args []*typed.Found) typed.Type {
		fun.Call[*typed.Found]{Name: name, Args: args}.CheckArity(2)
		value := valueOf[args[0].Type]
		if value == 0 {
			check.Refuse(args[0], "a weak pair")
		}
		args[1].Expect(value)
		return value
	}, Code: func(at source.Span, x compile.Operands) wasm.Code { return Get(c, at, x.Values[0], x.Values[1]) }}
}

// Runtime returns what is added to the run-time system, after collector.let.
func Runtime() string {
	// BEGIN SOLUTION
	return `
(* The words of a pair. Its shape has no pointers, so scanning it keeps nothing. *)
let pair_key = 1 in (* 0 once it is broken *)
let pair_value = 2 in
let pair_holds_pointer = 3 in
let pair_link = 4 in

(* The list of the pairs that are not broken. It is no root. *)
let var pairs = 0 in

let fun enlist(p, key, value) =
  p[pair_key] := key;
  p[pair_value] := value;
  p[pair_link] := pairs;
  pairs := p;
  p
in

let fun pair_get(p, otherwise) = if p[pair_key] = 0 then otherwise else p[pair_value] in

(* Whether an object of the old space has been copied, or is static. *)
let fun reached(object) = object < heap || object[shape] >= heap in

let fun scan_from(scan) =
  while scan < next do
    let its = scan[shape] in
    let stop = scan + and(its[element_bytes] * scan[length] + its[fixed_bytes], -4) in
    if its[first_pointer] > 0 then forward(scan + its[first_pointer], stop);
    scan := stop
  done
in

(* Forwards the key and the value of each pair that has been reached, and whose key has.
   It takes the list of old pairs, and gives the list of those that still wait. *)
let fun settle_pairs(p) =
  let var waiting = 0 in
  while p <> 0 do
    let rest = p[pair_link] in
    if reached(p) && reached(p[pair_key]) then (
      let moved = p[shape] in
      let last = if p[pair_holds_pointer] then pair_value else pair_key in
      forward(moved + 4 * pair_key, moved + 4 * last + 4);
      enlist(moved, moved[pair_key], moved[pair_value]))
    else (
      p[pair_link] := waiting;
      waiting := p);
    p := rest
  done;
  waiting
in

(* A value may lead to another pair or another key, so we go round until nothing more is copied. *)
let fun collect() =
  let var waiting = pairs in
  pairs := 0;
  next := from;
  forward(stack, top);
  let var scanned = from in
  while scanned < next do
    scan_from(scanned);
    scanned := next;
    waiting := settle_pairs(waiting)
  done;
  while waiting <> 0 do
    if reached(waiting) then waiting[shape][pair_key] := 0;
    waiting := waiting[pair_link]
  done
in`
	// END SOLUTION
}

// Weak returns the code of weak(key, value).
func Weak(c *gc.Compiler, at source.Span, key, value object.Value) wasm.Code {
	// BEGIN SOLUTION
	shape := c.Heap.Shared("weak pair", make([]object.Field, 4))
	zero, holdsPointer := wasm.Const(0), wasm.Const(0)
	if value.Pointer {
		holdsPointer = wasm.Const(1)
	}
	// New would not make roots of the two, so they go in afterwards.
	return c.Heap.Hold([]object.Value{key, value}, func(held []object.Held) wasm.Code {
		return c.Heap.Runtime.Call("enlist", c.Heap.New(at, shape, zero, zero, holdsPointer, zero), object.ReadAll(held))
	})
	// END SOLUTION
}

// Get returns the code of get(pair, otherwise).
func Get(c *gc.Compiler, at source.Span, pair, otherwise object.Value) wasm.Code {
	// BEGIN SOLUTION
	return c.Heap.Runtime.Call("pair_get", c.Heap.Manager.Push([]object.Value{pair, otherwise}))
	// END SOLUTION
}
