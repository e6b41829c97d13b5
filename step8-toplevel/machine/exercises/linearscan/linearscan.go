// Package linearscan allocates registers in one pass over the values' lives.
package linearscan

import (
	"slices"

	"example.com/vareffect/step8-toplevel/machine/regs"
)

// Scan returns a register below n, or regs.InFrame, for each of the lives, which are sorted by Start.
func Scan(lives []regs.Life, n int) []int {
	// BEGIN SOLUTION
	const nobody = -1
	registers := make([]int, len(lives))
	holders := slices.Repeat([]int{nobody}, n) // the life that had each register last
	for i, life := range lives {
		r := slices.IndexFunc(holders, func(h int) bool { return h == nobody || lives[h].End <= life.Start })
		if r < 0 { // the one that ends last is in the way for longest
			last := i
			for _, h := range holders {
				if lives[h].End > lives[last].End {
					last = h
				}
			}
			r = registers[last]
			if registers[last] = regs.InFrame; last == i {
				continue
			}
		}
		registers[i], holders[r] = r, i
	}
	return registers
	// END SOLUTION
}

// Allocate is Scan as a [regs.Allocator], whose answer goes by the values' IDs.
func Allocate(f *regs.Func, n int) []int {
	lives := f.Lives()
	byID := slices.Repeat([]int{regs.InFrame}, f.Size)
	for i, register := range Scan(slices.Clone(lives), n) {
		byID[lives[i].Value.ID] = register
	}
	return byID
}
