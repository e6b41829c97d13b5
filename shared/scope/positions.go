package scope

import "example.com/vareffect/shared/source"

// An Index finds distinct names in a list.
type Index struct {
	names []source.Span
	long  map[string]int // only for a list that is too long to search
}

// Positions indexes names.
func Positions(names []source.Span) Index {
	index := Index{names: names}
	if len(names) > 8 {
		index.long = make(map[string]int, len(names))
		for i, name := range names {
			index.long[name.Text()] = i
		}
	}
	return index
}

// Of returns the position of the name that is spelt like name.
func (x Index) Of(name source.Span) (i int, ok bool) {
	text := name.Text()
	if x.long != nil {
		i, ok = x.long[text]
		return i, ok
	}
	for i := range x.names {
		if x.names[i].Text() == text {
			return i, true
		}
	}
	return 0, false
}
