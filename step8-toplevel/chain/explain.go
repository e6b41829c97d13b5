package chain

import (
	"slices"

	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// watched is the free variables of one part of a chain.
type watched struct {
	after int // how many lets come before the part
	free  []*alloc.Variable
}

// Watch returns m, a part of the chain, watched for free variables if -explain wants them.
func (l *Lets) Watch(m alloc.Comp) alloc.Comp {
	if l.c.Explain == nil {
		return m
	}
	// A part that asks nothing finishes out of turn, but then it has nothing to record.
	var free []*alloc.Variable
	return effect.Map(alloc.WatchFree(m, &free), func(code wasm.Code) wasm.Code {
		if len(free) > 0 {
			l.asked = append(l.asked, watched{len(l.vars), free})
		}
		return code
	})
}

// findFree works out each let's free variables from last to first:
// they are those of the parts that follow it, less its own variable.
func (l *Lets) findFree() {
	var free []*alloc.Variable
	for i := len(l.vars) - 1; i >= 0 && l.c.Explain != nil; i-- {
		for ; len(l.asked) > 0 && l.asked[len(l.asked)-1].after > i; l.asked = l.asked[:len(l.asked)-1] {
			free = slices.Concat(l.asked[len(l.asked)-1].free, free)
		}
		seen := map[*alloc.Variable]bool{l.vars[i]: true}
		free = slices.DeleteFunc(slices.Clone(free), func(v *alloc.Variable) bool {
			repeated := seen[v]
			seen[v] = true
			return repeated
		})
		l.vars[i].Free = free
	}
}
