package typed

import "example.com/vareffect/step7-alloc/alloc"

// CodeOf tells package origin where an expression keeps its code.
func CodeOf(x *Expr) *alloc.Comp { return &x.Code }
