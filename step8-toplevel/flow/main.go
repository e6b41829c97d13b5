// Flow compiles the functional language to a graph of blocks in SSA form, and optimises it.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/flow/stage"
)

var step = stage.New(opt.Optimise)

func main() { driver.Main(step) }
