package handout

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestStrip(t *testing.T) {
	got, err := strip("f.go", strings.ReplaceAll(`package p

import (
	"fmt"
	"math/rand/v2"
)

type T struct {
	// BEGIN SOLUTION
	secret int
	// END SOLUTION
}

func F() {
	fmt.Println()
	//begin solution
	helper(rand.Int())
	// END SOLUTION
}

// BEGIN SOLUTION
func helper(int) {}
// END SOLUTION
`, "\n", "\r\n"))
	require.NoError(t, err)
	require.Equal(t, `package p

import (
	"fmt"
	// "math/rand/v2"
)

type T struct {
	// Your fields go here.
}

func F() {
	fmt.Println()
	panic("not solved yet") // Your code goes here.
}
`, got)

	for body, want := range map[string]string{
		"// BEGIN SOLUTION\nF()\n":                     "f.go:3: BEGIN SOLUTION and END SOLUTION do not pair up",
		"// END SOLUTION\nF()\n// BEGIN SOLUTION\n":    "f.go:3: BEGIN SOLUTION and END SOLUTION do not pair up",
		"// BEGIN SOLUTION\nF()\n// END SOLUTION\nF()": "f.go:5: a solution in a function must run to the end of its block",
		"F() // BEGIN SOLUTION\nF() // END SOLUTION\n": "f.go:3: a marker must have a line to itself",
	} {
		_, err := strip("f.go", "package p\nfunc F() {\n"+body+"}\n")
		require.EqualError(t, err, want)
	}
}
