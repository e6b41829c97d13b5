package run

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/vareffect/wasm"
)

const framesKept = 30 // as in wazero's traces

// crash reads wazero's error, whose text alone has the stack. For an overflow
// of compiled code it has none, and the stack at the last poll stands in.
func crash(m *wasm.Module, err error, polled []wasm.FuncIndex) *Crash {
	cause, trace, _ := strings.Cut(err.Error(), "\n")
	c := &Crash{Trap: Trap(strings.TrimPrefix(cause, "wasm error: "))}
	for line := range strings.Lines(trace) {
		var f wasm.FuncIndex
		if _, err := fmt.Sscanf(strings.TrimSpace(line), ".$%d(", &f); err == nil && f < m.Len() {
			c.Stack = append(c.Stack, f)
		}
	}
	if len(c.Stack) > 0 && m.Cause(c.Stack[0]) != "" {
		c.Trap = Trap(m.Cause(c.Stack[0]))
	}
	if c.Trap == overflow {
		if len(c.Stack) == 0 {
			c.Stack = polled
		}
		c.Stack = recurring(c.Stack)
	}
	return c
}

// recurring returns the function that is in stack most often, if any is there
// twice. The innermost may be a bystander that took the last of the room.
func recurring(stack []wasm.FuncIndex) (most []wasm.FuncIndex) {
	counts, highest := map[wasm.FuncIndex]int{}, 1
	for _, f := range stack {
		if counts[f]++; counts[f] > highest {
			most, highest = []wasm.FuncIndex{f}, counts[f]
		}
	}
	return most
}

var numbered = regexp.MustCompile(`\bfunction\[(\d+)\]`)

// invalid rewords wazero's refusal of m, which gives a function only by its number among those that are not imports.
func invalid(m *wasm.Module, err error) error {
	why := strings.Join(strings.Fields(err.Error()), " ")
	if at := numbered.FindStringSubmatchIndex(why); at != nil {
		n, _ := strconv.Atoi(why[at[2]:at[3]])
		if f := m.Imports() + wasm.FuncIndex(n); f < m.Len() && m.Name(f) != "" {
			why = why[:at[0]] + "function " + m.ID(f) + why[at[1]:]
		}
	}
	return errors.New("invalid module: " + why)
}
