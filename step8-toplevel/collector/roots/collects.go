package roots

import (
	"example.com/vareffect/step8-toplevel/functional/call"
	"example.com/vareffect/wasm"
)

// collects knows which functions may start a collection: those that allocate, or call one that may.
type collects struct {
	may     map[wasm.FuncIndex]bool
	callers map[wasm.FuncIndex][]wasm.FuncIndex // of those that, so far, may not
}

// at reports whether a collection may start at a site. A function value could be any function.
func (c *collects) at(s *call.Site) bool {
	return s.Kind == call.Allocates || s.Kind == call.Indirect || s.Kind == call.Direct && c.may[s.Callee]
}

// add notes a site of f. In a recursive group its callee may be found out only later.
func (c *collects) add(f wasm.FuncIndex, s *call.Site) {
	if c.at(s) {
		c.mark(f)
	} else if s.Kind == call.Direct {
		c.callers[s.Callee] = append(c.callers[s.Callee], f)
	}
}

func (c *collects) mark(f wasm.FuncIndex) {
	for found := []wasm.FuncIndex{f}; len(found) > 0; found = found[1:] {
		c.may[found[0]] = true
		found = append(found, c.callers[found[0]]...)
		delete(c.callers, found[0])
	}
}
