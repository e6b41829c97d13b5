package char_test

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

func TestEveryOperatorOnEveryType(t *testing.T) {
	defer exercise.Guard(t)
	samples := [][2]string{{"int", "1"}, {"bool", "true"}, {"char", "chr(1)"}}
	for _, row := range [][2]string{{"= <>", "int bool char"}, {"< <= > >=", "int char"}, {"+ - * / %", "int"}, {"&& ||", "bool"}} {
		for op := range strings.FieldsSeq(row[0]) {
			advice := op + " takes two values of one type, which is one of: " + row[1]
			for _, x := range samples {
				for _, y := range samples {
					written := fmt.Sprint(x[1], " ", op, " ", y[1])
					for _, program := range []string{written, fmt.Sprintf("let x = %s in let y = %s in x %s y", x[1], y[1], op)} {
						if x == y && strings.Contains(row[1], x[0]) {
							exercise.Output(t, step, program)
						} else {
							exercise.Refuses(t, step, program, "Type error", advice)
						}
					}
				}
			}
		}
	}
	exercise.Refuses(t, step, "chr(true)", "Type error", "chr takes only an int")
	exercise.Refuses(t, step, "ord(true)", "Type error", "ord takes only a char")
	exercise.Runs(t, step, "let rec fun f(n): int = if n = 0 then 0 else if chr(n) > chr(f(n - 1)) then n else 99 in f(3)", "3",
		"the right operand may come back to this very comparison, so keep nothing in a global")
}

func TestTheCapstoneIsAsItWas(t *testing.T) {
	defer exercise.Guard(t)
	const program = "false < true"
	exercise.Runs(t, step, "chr(1) < chr(2)", "true", "< compares two chars")
	err := source.Catch(func() {
		lang := typed.New(capture.New(chain.New(toplevel.New(alloc.New(func(*wasm.Module) {}, nil, nil)))), nil)
		lang.Observe(typed.Program(typed.Syntax(lang).Parser(scan.Text(program)), lang))
	})
	exercise.Same(t, program, err != nil, true, "the capstone's own compiler should still refuse this: change a copy of the operator")
	exercise.Runs(t, step, "1 < 2", "true", "< still compares ints: change a copy of the operator")
}

const plain = " !\"#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~"

func shown(typ string, value int32) string {
	switch code := []byte{byte(value)}; {
	case typ == "int":
		return fmt.Sprint(value)
	case typ == "bool":
		return fmt.Sprint(value != 0)
	case strings.Contains(plain, string(code)):
		return "'" + string(code) + "'"
	default:
		return `'\x` + hex.EncodeToString(code) + "'"
	}
}

func TestShowAtTheEdges(t *testing.T) {
	defer exercise.Guard(t)
	for _, code := range []int32{0, 9, 31, 32, 34, 37, 38, 39, 40, 91, 92, 93, 126, 127, 128, 171, 233, 255} {
		exercise.Gives(t, step, fmt.Sprintf("chr(%d)", code), shown("char", code),
			"the codes from 32 to 126 stand for themselves, but for the apostrophe and the backslash", "-run")
	}
}

// expression returns a random phrase of a type, and its value.
func expression(r *rand.Rand, typ string, depth int) (string, int32) {
	other := []string{"int", "char", "char"}[r.IntN(3)]
	switch roll := r.IntN(4); {
	case typ == "int" && depth <= 0:
		n := []int32{r.Int32N(3) * 128, r.Int32N(900) - 300, int32(r.Uint32())}[r.IntN(3)]
		return fmt.Sprint(n), n
	case depth > 0 && roll == 0:
		x, value := expression(r, typ, depth-1)
		forms := []string{"(let x: %s = %s in x)", "(let rec fun f(x: %[1]s): %[1]s = x in f(%s))"}
		return fmt.Sprintf(forms[r.IntN(2)], typ, x), value
	case depth > 0 && roll == 1:
		cond, holds := expression(r, "bool", depth-1)
		yes, a := expression(r, typ, depth-1)
		no, b := expression(r, typ, depth-1)
		return fmt.Sprintf("(if %s then %s else %s)", cond, yes, no), []int32{b, a}[holds]
	case typ == "char":
		n, value := expression(r, "int", depth-1)
		return "chr(" + n + ")", int32(byte(value))
	case typ == "int":
		c, code := expression(r, "char", depth-1)
		n, value := expression(r, "int", depth-1)
		return "(ord(" + c + ") - " + n + ")", code - value
	}
	x, a := expression(r, other, depth-1)
	y, b := expression(r, other, depth-1)
	op := r.IntN(6)
	text := "(" + x + " " + []string{"=", "<>", "<", "<=", ">", ">="}[op] + " " + y + ")"
	if []bool{a == b, a != b, a < b, a <= b, a > b, a >= b}[op] {
		return text, 1
	}
	return text, 0
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 200, func(i int, r *rand.Rand) {
		typ := []string{"char", "bool", "int", "bool"}[i%4]
		program, value := expression(r, typ, i/60%4)
		exercise.Gives(t, step, program, shown(typ, value), "a char is its code, from 0 to 255, in a conversion, in a comparison and when it is shown", "-run")
	})
}
