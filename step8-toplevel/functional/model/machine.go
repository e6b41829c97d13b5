package model

import (
	"fmt"

	"example.com/vareffect/step8-toplevel/functional/model/internal/primitive"
)

// A value is an int32, a bool, a string, nil for unit, a []value for an array or a tuple, a datum or a closure.
type value = any

type datum struct {
	constructor string
	fields      []value
}

type closure func(*machine, []value) value

// An env lists what is in scope, innermost first.
type env struct {
	name  string
	value value
	outer *env

	ended, inLoop bool // its let has finished; it ran in a loop
}

func (e *env) find(name string) *env {
	for e.name != name {
		e = e.outer
	}
	return e
}

func (e *env) with(names []name, values []value) *env {
	for i, n := range names {
		e = &env{name: n.text, value: values[i], outer: e}
	}
	return e
}

// A machine is one run. A trap is a panic.
type machine struct {
	primitive.Console
	fuel, loops int
	seen        map[string]bool
}

func (m *machine) step() {
	if m.fuel--; m.fuel < 0 {
		panic(primitive.TooLong)
	}
}

func (m *machine) note(event string, happened bool) {
	if happened {
		m.seen[event] = true
	}
}

func (m *machine) finish(main phrase) (cause primitive.Trap) {
	defer func() {
		if r := recover(); r != nil {
			cause = r.(primitive.Trap)
		}
	}()
	if result := main.run(m, nil); result != nil {
		fmt.Fprintln(&m.Output, result)
	}
	return ""
}

// all evaluates from left to right.
func (m *machine) all(e *env, phrases ...phrase) (values []value) {
	for _, p := range phrases {
		values = append(values, p.run(m, e))
	}
	return values
}
