// Package primitive says what the operators and the built-in functions do.
package primitive

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A value is an int32, a bool, a string, nil for unit, or a []value for an array.
type value = any

// A Console has the input that is left, and the output so far.
type Console struct {
	Input  string
	Output strings.Builder
}

// A Trap is the cause with which a run panics.
type Trap string

// TooLong is no trap of the language: the model gives up on the program.
const TooLong Trap = "too long"

// Operate applies a binary operator that needs both of its operands.
func Operate(op string, x, y value) value {
	switch op {
	case "=":
		return x == y
	case "<>":
		return x != y
	case "^":
		if len(x.(string)) > 1000 {
			panic(TooLong)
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
		panic(Trap("integer divide by zero"))
	case op == "%":
		return x % y
	case x == math.MinInt32 && y == -1:
		panic(Trap("integer overflow"))
	}
	return x / y
}

func length(v value) int32 {
	if s, ok := v.(string); ok {
		return int32(len(s))
	}
	return int32(len(v.([]value)))
}

// Index returns an index into v, which is a string or an array, as kind says.
func Index(kind string, v, index value) int32 {
	i := index.(int32)
	if i < 0 || i >= length(v) {
		panic(Trap(fmt.Sprintf("%s index out of bounds (index %d, length %d)", kind, i, length(v))))
	}
	return i
}

var integer = regexp.MustCompile(`^[ \t\n]*(-?[0-9]*)`)

// Builtins are the functions from outside the program.
var Builtins = map[string]func(*Console, []value) value{
	"print":   func(c *Console, args []value) value { fmt.Fprintln(&c.Output, args[0]); return nil },
	"write":   func(c *Console, args []value) value { fmt.Fprint(&c.Output, args[0]); return nil },
	"length":  func(_ *Console, args []value) value { return length(args[0]) },
	"decimal": func(_ *Console, args []value) value { return fmt.Sprint(args[0]) },
	"array": func(_ *Console, args []value) value {
		n := args[0].(int32)
		switch {
		case n < 0:
			panic(Trap("negative array length"))
		case n >= 1<<30: // more than any Wasm memory holds
			panic(Trap("out of memory"))
		case n > 1000:
			panic(TooLong)
		}
		return slices.Repeat(args[1:], int(n))
	},
	"substring": func(_ *Console, args []value) value {
		s, from, count := args[0].(string), int64(args[1].(int32)), int64(args[2].(int32))
		if from < 0 || count < 0 || from+count > int64(len(s)) {
			panic(Trap(fmt.Sprintf("substring out of bounds (index %d, count %d, length %d)", from, count, len(s))))
		}
		return s[from : from+count]
	},
	"read": func(c *Console, _ []value) value {
		found := integer.FindStringSubmatch(c.Input)
		n, err := strconv.ParseInt(found[1], 10, 32)
		if err != nil {
			panic(Trap("read found no integer"))
		}
		c.Input = c.Input[len(found[0]):]
		return int32(n)
	},
	"readline": func(c *Console, _ []value) value {
		line := strings.SplitAfterN(c.Input, "\n", 2)[0]
		c.Input = c.Input[len(line):]
		return line
	},
}
