// Machine compiles the functional language to arm64 or amd64 code.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step8-toplevel/machine/stage"
)

var step = stage.New(stage.Ours())

func main() { driver.Main(step) }
