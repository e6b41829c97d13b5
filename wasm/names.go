package wasm

import (
	"fmt"
	"strconv"
	"strings"
)

// ID returns a function's identifier in the text format: "$" and its name,
// made valid and unique. A function without a name goes by its index.
func (m *Module) ID(i FuncIndex) string {
	if i == AnyInTable {
		return "(the table)"
	}
	// The binary format has no names, so they are worked out only on demand.
	for next := FuncIndex(len(m.ids)); next <= i; next++ {
		id := strconv.Itoa(int(next))
		if name := m.Name(next); name != "" {
			id = m.taken.claim(name)
		}
		m.ids = append(m.ids, id)
	}
	return m.ids[i]
}

// LocalID returns the identifier of the nth local after the parameters, counting from 0.
func LocalID(n int) string { return "$t_" + strconv.Itoa(n+1) }

// localIDs names all of f's locals. If a parameter is called t_1, it gives way.
func localIDs(f Func) []string {
	ids := make([]string, len(f.Params)+f.Locals)
	var taken namespace
	for n := range f.Locals {
		ids[len(f.Params)+n] = taken.claim(LocalID(n)[1:])
	}
	for i, name := range f.Params {
		ids[i] = taken.claim(name)
	}
	return ids
}

// A namespace counts the uses of each name.
type namespace map[string]int

// claim returns $name, then $name.2, $name.3 and so on. Bytes that an identifier
// cannot hold become %XX, and so do "." and "%": no two results are alike.
func (ns *namespace) claim(name string) string {
	if *ns == nil {
		*ns = namespace{}
	}
	(*ns)[name]++
	var id strings.Builder
	id.WriteByte('$')
	for _, c := range []byte(name) {
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_' || c == '\'' {
			id.WriteByte(c)
		} else {
			fmt.Fprintf(&id, "%%%02X", c)
		}
	}
	if n := (*ns)[name]; n > 1 || name == "" {
		fmt.Fprintf(&id, ".%d", n)
	}
	return id.String()
}
