package plain

import "fmt"

func add(a, b int32) int32 { return a + b }

// A reply runs outside its handler.
func ExampleHandle() {
	inner := func(name string) Comp {
		switch name {
		case "a":
			return Lift2(add, Ask("b"), Answer(10))
		case "b":
			return Answer(2)
		}
		return Ask(name)
	}
	fmt.Println(Supply(Handle(Ask("a"), inner), "b", 1).Value)
	// Output: 11
}
