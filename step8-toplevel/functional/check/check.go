// Package check is the capstone's type checker for a language with one namespace.
// A use of a name asks one question, and the reply says what the name is as well as
// its type. The name of a type is a question too.
package check

import (
	"fmt"
	"io"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/step8-toplevel/imperative/imp"
)

// A Checker checks one program.
type Checker struct {
	Table    *types.Table
	builtin  func(name string) Rule
	pointers map[let.Name]bool // by the name in the declaration, with its position
	trace    eff.Tracer
	traceTo  io.Writer
}

// New returns a checker that gets the rule of each built-in, or nil, from builtin. Trace may be nil.
func New(builtin func(name string) Rule, trace io.Writer) *Checker {
	tracer := eff.Lift(arith.Eval{}, trace).Trace // step 3 gives one out only with a lifting
	return &Checker{types.NewTable(), builtin, map[let.Name]bool{}, tracer, trace}
}

// IsPointer reports whether the variable that was declared by name holds the address of an object.
func (c *Checker) IsPointer(name let.Name) bool { return c.pointers[name] }

// A Kind is what a name can be.
type Kind uint8

// The kinds.
const (
	Variable Kind = iota
	Function
	Constructor
	Builtin
)

// A Meaning is the reply to "what is this name?".
type Meaning struct {
	Kind Kind
	Var  bool        // it is a variable that can be assigned
	Type typed.Type  // zero for a built-in
	Case *types.Case // of a constructor
}

// A Use is that question. A reply is only a type, so whoever replies leaves the rest of the Meaning in it.
type Use struct {
	Meaning
	Answered bool
	role     role
	name     let.Name
}

// A role is what a name looks like, from where it stands.
type role uint8

const (
	asValue role = iota
	asCallee
	asPattern
)

// At is where the name is used.
func (u *Use) At() source.Span { return u.name }

func (u *Use) String() string {
	return [...]string{"variable ", "function ", "constructor "}[u.role] + u.name.String()
}

// answer refuses a meaning that does not suit the name's role.
func (u *Use) answer(m Meaning) {
	switch {
	case u.role == asValue && m.Kind == Builtin:
		source.Fail(u.name, "%s is built in, and can only be called", u.name)
	case u.role == asValue && m.Kind == Constructor && len(m.Case.Fields) > 0:
		source.Fail(u.name, "Constructor %s has fields, and can only be called", u.name)
	case u.role == asPattern && m.Kind != Constructor:
		source.Fail(u.name, "%s is not a constructor; the pattern that fits anything is _", u.name)
	}
	u.Meaning, u.Answered = m, true
}

func (c *Checker) ask(name let.Name, role role) (typed.Checked, *Use) {
	use := &Use{name: name, role: role}
	return effect.Ask[*typed.Found](c.trace.Asked(use)), use
}

// Name checks a name that is not called, and then tells what it is.
func (c *Checker) Name(name let.Name, tell func(Meaning)) typed.Checked {
	reply, use := c.ask(name, asValue)
	return effect.Map(reply, func(found *typed.Found) *typed.Found {
		tell(use.Meaning)
		return found
	})
}

// NameCalled checks a call of a name, and then tells what that is, and what was found of it and of each argument.
func (c *Checker) NameCalled(name let.Name, args []typed.Checked, tell func(Called)) typed.Checked {
	reply, use := c.ask(name, asCallee)
	return effect.BindAll(append([]typed.Checked{reply}, args...), func(all []*typed.Found) typed.Checked {
		result := c.Call(use, all[1:])
		tell(Called{use.Meaning, all})
		return effect.Answer(&typed.Found{Type: result, At: name})
	})
}

// Called is what the checker learns from a call of a name.
type Called struct {
	Meaning
	Operands []*typed.Found // the name, and then the arguments
}

// Constructor checks the name that starts a pattern.
func (c *Checker) Constructor(name let.Name) (typed.Checked, *Use) { return c.ask(name, asPattern) }

// Call returns the type of a call of the name that use asked about.
func (c *Checker) Call(use *Use, args []*typed.Found) typed.Type {
	switch {
	case use.Kind == Builtin:
		return c.builtin(use.name.Text())(use.name, args)
	case use.Kind == Constructor && len(use.Case.Fields) > 0:
		if len(args) != len(use.Case.Fields) {
			source.Fail(use.name, "Constructor %s has %d fields but was given %d", use.name, len(use.Case.Fields), len(args))
		}
		return Takes(use.Type, use.Case.Fields...)(use.name, args)
	}
	f := Expect[types.Function](&typed.Found{Type: use.Type, At: use.name}, "a function")
	return Takes(f.Result, f.Params...)(use.name, args)
}

// Expect returns the description of f's type, and abandons the program unless that is a D.
func Expect[D fmt.Stringer](f *typed.Found, what string) D {
	d, ok := types.As[D](f.Type)
	if !ok {
		Refuse(f, what)
	}
	return d
}

// Refuse abandons the program, as f is not what was expected.
func Refuse(f *typed.Found, expected string) {
	source.Fail(f.At, "Type error: expected %s but found %s", expected, f.Type)
}

// Program returns the type of a whole program.
func (c *Checker) Program(program typed.Checked) *typed.Found {
	return effect.Top(effect.Handle(program, c.outermost))
}

// outermost replies about what the program has not declared itself.
func (c *Checker) outermost(q effect.Question) typed.Checked {
	var found *typed.Found
	switch q := q.(type) {
	case *Use:
		if c.builtin(q.name.Text()) != nil {
			q.answer(Meaning{Kind: Builtin})
			found = &typed.Found{At: q.name}
		}
	case typeName:
		for _, t := range []typed.Type{typed.Int, typed.Bool, imp.Unit, types.String} {
			if t.String() == q.name.Text() {
				found = &typed.Found{Type: t, At: q.name}
			}
		}
		if q.name.Text() == "array" {
			found = &typed.Found{Type: c.Table.Array(typed.Int), At: q.name}
		}
	}
	if found == nil {
		return effect.Ask[*typed.Found](q)
	}
	if c.traceTo != nil {
		fmt.Fprintf(c.traceTo, "   ? %s (%s) answered by the outermost handler\n", q, q.At().Position())
	}
	return effect.Answer(found)
}
