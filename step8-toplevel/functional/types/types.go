// Package types has the types that a program builds out of others. Each is made only
// once, so to compare two is still to compare two numbers, however large they are.
package types

import (
	"encoding/binary"
	"fmt"
	"slices"

	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/imp"
)

// String is the type of strings.
var String = typed.NewType("string")

// An Array describes the type array(Element).
type Array struct{ Element typed.Type }

// A Tuple describes a type by its parts.
type Tuple []typed.Type

// A Function describes the type fn(Params): Result.
type Function struct {
	Params []typed.Type
	Result typed.Type
}

// Data describes a declared type.
type Data struct {
	Name  string
	Cases []*Case
}

// Has reports whether one of d's cases has this name.
func (d *Data) Has(name string) bool {
	return slices.ContainsFunc(d.Cases, func(k *Case) bool { return k.Name == name })
}

// A Case is one of a declared type's constructors.
type Case struct {
	Name   string
	Of     typed.Type
	Fields []typed.Type
}

// As returns t's description, if that is a D: an Array, a Tuple, a Function or a *Data.
func As[D fmt.Stringer](t typed.Type) (D, bool) {
	d, ok := t.Description().(D)
	return d, ok
}

// IsPointer reports whether a value of type t is the address of an object.
func IsPointer(t typed.Type) bool { return t != typed.Int && t != typed.Bool && t != imp.Unit }

// A Table holds one program's types.
type Table struct {
	made     map[string]typed.Type // by what they are made of
	declared map[string]int        // how many have had each name
}

// NewTable returns a table with no types but the built-in ones.
func NewTable() *Table {
	return &Table{map[string]typed.Type{}, map[string]int{"int": 1, "bool": 1, "unit": 1, "string": 1}}
}

// Array returns the type array(element).
func (ts *Table) Array(element typed.Type) typed.Type {
	return ts.once(key("array", element), func() fmt.Stringer { return Array{element} })
}

// Tuple returns the type (parts).
func (ts *Table) Tuple(parts []typed.Type) typed.Type {
	return ts.once(key("tuple", parts...), func() fmt.Stringer { return Tuple(parts) })
}

// Function returns the type fn(params): result.
func (ts *Table) Function(params []typed.Type, result typed.Type) typed.Type {
	return ts.once(key("fn", append(slices.Clip(params), result)...), func() fmt.Stringer { return Function{params, result} })
}

// Declare returns a type that is like no other, and has no cases yet.
// Messages call the second of one name name/2, to tell them apart.
func (ts *Table) Declare(name string) typed.Type {
	data := &Data{Name: name}
	if ts.declared[name]++; ts.declared[name] > 1 {
		data.Name = fmt.Sprintf("%s/%d", name, ts.declared[name])
	}
	return ts.once("data "+data.Name, func() fmt.Stringer { return data })
}

// Forget frees the types once the program is compiled, so that a REPL does not keep them all.
func (ts *Table) Forget() {
	for _, t := range ts.made {
		t.Forget()
	}
}

func (ts *Table) once(key string, describe func() fmt.Stringer) typed.Type {
	t, ok := ts.made[key]
	if !ok {
		t = typed.Describe(describe())
		ts.made[key] = t
	}
	return t
}

func key(kind string, parts ...typed.Type) string {
	bytes := append(make([]byte, 0, 32), kind...)
	for _, part := range parts {
		bytes = binary.AppendUvarint(bytes, uint64(part))
	}
	return string(bytes)
}
