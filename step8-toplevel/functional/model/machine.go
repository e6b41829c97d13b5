package model

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A value is an int32, a bool, a string, nil for unit, a []value for an array or a tuple, a datum or a closure.
type value = any

type datum struct {
	constructor string
	fields      []value
}

type closure func(*machine, []value) value

// An env lists what is in scope, innermost first.
type env struct {
	name  string
	value value
	outer *env

	ended, inLoop bool // its let has finished; it ran in a loop
}

func (e *env) find(name string) *env {
	for e.name != name {
		e = e.outer
	}
	return e
}

func (e *env) with(names []name, values []value) *env {
	for i, n := range names {
		e = &env{name: n.text, value: values[i], outer: e}
	}
	return e
}

// A machine is one run. A trap is a panic.
type machine struct {
	input       string // what is left of it
	output      strings.Builder
	fuel, loops int
	seen        map[string]bool
}

type trap string

const tooLong trap = "too long"

func (m *machine) step() {
	if m.fuel--; m.fuel < 0 {
		panic(tooLong)
	}
}

func (m *machine) note(event string, happened bool) {
	if happened {
		m.seen[event] = true
	}
}

func (m *machine) finish(main phrase) (cause trap) {
	defer func() {
		if r := recover(); r != nil {
			cause = r.(trap)
		}
	}()
	if result := main.run(m, nil); result != nil {
		fmt.Fprintln(&m.output, result)
	}
	return ""
}

// all evaluates from left to right.
func (m *machine) all(e *env, phrases ...phrase) (values []value) {
	for _, p := range phrases {
		values = append(values, p.run(m, e))
	}
	return values
}

func operate(op string, x, y value) value {
	switch op {
	case "=":
		return x == y
	case "<>":
		return x != y
	case "^":
		if len(x.(string)) > 1000 {
			panic(tooLong)
		}
		return x.(string) + y.(string)
	}
	return arithmetic(op, x.(int32), y.(int32))
}

func arithmetic(op string, x, y int32) value {
	switch {
	case op == "+":
		return x + y
	case op == "-":
		return x - y
	case op == "*":
		return x * y
	case op == "<":
		return x < y
	case op == ">=":
		return x >= y
	case y == 0:
		panic(trap("integer divide by zero"))
	case op == "%":
		return x % y
	case x == math.MinInt32 && y == -1:
		panic(trap("integer overflow"))
	}
	return x / y
}

func length(v value) int32 {
	if s, ok := v.(string); ok {
		return int32(len(s))
	}
	return int32(len(v.([]value)))
}

// checked returns an index into v, which is a string or an array, as kind says.
func checked(kind string, v, index value) int32 {
	i := index.(int32)
	if i < 0 || i >= length(v) {
		panic(trap(fmt.Sprintf("%s index out of bounds (index %d, length %d)", kind, i, length(v))))
	}
	return i
}

var integer = regexp.MustCompile(`^[ \t\n]*(-?[0-9]*)`)

var builtins = map[string]closure{
	"print":   func(m *machine, args []value) value { fmt.Fprintln(&m.output, args[0]); return nil },
	"write":   func(m *machine, args []value) value { fmt.Fprint(&m.output, args[0]); return nil },
	"length":  func(_ *machine, args []value) value { return length(args[0]) },
	"decimal": func(_ *machine, args []value) value { return fmt.Sprint(args[0]) },
	"array": func(_ *machine, args []value) value {
		n := args[0].(int32)
		switch {
		case n < 0:
			panic(trap("negative array length"))
		case n >= 1<<30: // more than any Wasm memory holds
			panic(trap("out of memory"))
		case n > 1000:
			panic(tooLong)
		}
		return slices.Repeat(args[1:], int(n))
	},
	"substring": func(_ *machine, args []value) value {
		s, from, count := args[0].(string), int64(args[1].(int32)), int64(args[2].(int32))
		if from < 0 || count < 0 || from+count > int64(len(s)) {
			panic(trap("substring out of bounds"))
		}
		return s[from : from+count]
	},
	"read": func(m *machine, _ []value) value {
		found := integer.FindStringSubmatch(m.input)
		n, err := strconv.ParseInt(found[1], 10, 32)
		if err != nil {
			panic(trap("read found no integer"))
		}
		m.input = m.input[len(found[0]):]
		return int32(n)
	},
	"readline": func(m *machine, _ []value) value {
		line := strings.SplitAfterN(m.input, "\n", 2)[0]
		m.input = m.input[len(line):]
		return line
	},
}
