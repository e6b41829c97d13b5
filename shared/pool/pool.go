// Package pool hands out numbered slots, always the lowest that is free.
package pool

import (
	"container/heap"
	"iter"
	"sort"
)

// A Pool knows who holds each slot. The zero Pool has every slot free.
type Pool[T comparable] struct {
	holders []T // the zero T in a free slot
	freed   *minHeap
}

// Take gives holder, which must not be the zero T, the lowest free slot.
func (p *Pool[T]) Take(holder T) int {
	if p.freed == nil || p.freed.Len() == 0 {
		p.holders = append(p.holders, holder)
		return len(p.holders) - 1
	}
	slot := heap.Pop(p.freed).(int)
	p.holders[slot] = holder
	return slot
}

// Free takes a slot back.
func (p *Pool[T]) Free(slot int) {
	var nobody T
	p.holders[slot] = nobody
	if slot == len(p.holders)-1 { // the usual case needs no heap
		p.holders = p.holders[:slot]
		return
	}
	if p.freed == nil {
		p.freed = new(minHeap)
	}
	heap.Push(p.freed, slot)
}

// Holders yields those who hold a slot, from the lowest slot up.
func (p *Pool[T]) Holders() iter.Seq[T] {
	holders := p.holders
	return func(yield func(T) bool) {
		var nobody T
		for _, holder := range holders {
			if holder != nobody && !yield(holder) {
				return
			}
		}
	}
}

type minHeap struct{ sort.IntSlice }

func (h *minHeap) Push(slot any) { h.IntSlice = append(h.IntSlice, slot.(int)) }

func (h *minHeap) Pop() any {
	last := len(h.IntSlice) - 1
	slot := h.IntSlice[last]
	h.IntSlice = h.IntSlice[:last]
	return slot
}
