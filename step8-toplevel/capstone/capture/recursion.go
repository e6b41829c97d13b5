package capture

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// A recursive function is called before we know what it captures. So while one is open,
// calls leave room for more arguments, and the functions that finish have to wait.
type recursion struct {
	open    int // how many functions are announced and not finished
	waiting []*function
	owners  map[*alloc.Variable]*standIn // each stand-in, by its own Variable
}

// Announce puts a function in the table ahead of its body, which must be given to
// define before the chain gets any let, or ends.
func (d *Declarations) Announce(name let.Name, params []let.Name) (define func(body alloc.Comp)) {
	f := d.c.newFunction(name, params)
	d.announce(f)
	return func(body alloc.Comp) { d.link(f, d.c.Defun(name, params, body)) }
}

func (d *Declarations) announce(f *function) {
	f.announced = true
	d.Link(effect.Answer(wasm.Code{}), func(wasm.Code) {
		d.functions.Set(f.Name.Text(), f.asCallee(false))
		d.c.open++
	})
}

// A site is the extra arguments of a call, while there may still be more.
type site struct {
	*Call
	code wasm.Code
}

// leaveOpen returns code, the extra arguments of a call of f, in a form that can grow if it may have to.
func (c *Compiler) leaveOpen(f *function, q *Call, code wasm.Code) wasm.Code {
	if c.open == 0 {
		return code
	}
	s := &site{q, code}
	f.sites = append(f.sites, s)
	return wasm.Deferred(&s.code)
}

// capture gives a function an extra parameter, and the calls it has had so far the argument.
// That may make their callers capture in turn. It ends, as nothing is captured twice.
func (c *Compiler) capture(in *standIn) {
	if f := in.into; !in.captured {
		in.captured, f.captured = true, append(f.captured, in)
		c.reportCapture(in)
		for _, s := range f.sites {
			c.passLate(s, in.outer)
		}
	}
}

// passLate adds an argument to a call. If the caller has already finished, it captures the variable now.
func (c *Compiler) passLate(s *site, v *alloc.Variable) {
	c.spend(s.Name, 1)
	v = c.pass(s.Call, v)
	s.code = wasm.Seq(s.code, v.Read())
	if in := c.owners[v]; in != nil && in.into.finished {
		c.capture(in)
	}
}

// defineWhenSettled defines f, and those that waited for it, unless a recursive function is still open.
func (c *Compiler) defineWhenSettled(f *function) {
	if f.announced {
		c.open--
	}
	if c.waiting = append(c.waiting, f); c.open == 0 {
		c.define(c.waiting)
		c.waiting = c.waiting[:0]
	}
}
