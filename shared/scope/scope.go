// Package scope has a table of names that is cheap whether it holds two or a million.
package scope

// A Table maps names to values. The zero Table is empty.
type Table[V any] struct {
	// Nearly all tables are tiny, and searching a few entries beats making a map.
	few   [4]entry[V]
	count int
	more  *hashed[V]
}

type entry[V any] struct {
	name  string
	value V
}

// Get returns the value last set for name.
func (t *Table[V]) Get(name string) (value V, ok bool) {
	for i := range t.count {
		if t.few[i].name == name {
			return t.few[i].value, true
		}
	}
	if t.more != nil {
		return t.more.get(name)
	}
	return value, false
}

// Set gives name a value, hiding any that it had.
func (t *Table[V]) Set(name string, value V) {
	for i := range t.count {
		if t.few[i].name == name {
			t.few[i].value = value
			return
		}
	}
	if t.count < len(t.few) {
		t.few[t.count] = entry[V]{name, value}
		t.count++
		return
	}
	if t.more == nil {
		t.more = newHashed[V]()
	}
	t.more.set(name, value)
}
