package letter_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestEveryCharacter(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "'~'", "126", "126 is the highest code")
	var program, want []string
	for c := ' '; c <= '~'; c++ {
		if c != '\'' && c != '\\' {
			program, want = append(program, fmt.Sprintf("print('%c')", c)), append(want, fmt.Sprint(c))
		}
	}
	exercise.Runs(t, step, strings.Join(program, ";\n"), strings.Join(want, " "), "each character from 32 to 126 stands for itself, but for ' and \\")
	exercise.Runs(t, step, `print(';');print('('*'\\'-'\''*')')`, "59 2081", "a letter takes nothing of what follows it")
	for c := ' '; c <= '~'; c++ {
		if !strings.ContainsRune(`nt'"\`, c) {
			exercise.Refuses(t, step, fmt.Sprintf(`'\%c'`, c), "Bad letter", "there are just five escapes")
		}
	}
	exercise.Refuses(t, step, `'\x41'`, "Bad letter", "there are just five escapes, and not all of Go's")
}

func TestMoreBadLetters(t *testing.T) {
	defer exercise.Guard(t)
	refused := func(advice string, letters ...string) {
		for _, bad := range letters {
			exercise.Refuses(t, step, "1 + "+bad, "1:5: Bad letter", advice)
		}
	}
	refused("the line may end anywhere in a letter, and the error points to its start", `'`, `'a`, `'\`, `'\n`, `'\'`, "'\n'", "'a\n'")
	refused("the last byte must be an apostrophe", `'ab`, `'a + 1`, `'\nb`, `'\'a`)
	refused("an apostrophe has to be written with a backslash", `'''`)
	refused("a letter has only one character or escape", `'a '`, `'\n\n'`, `'\na'`, `'a\n'`)
	refused("the code must be from 32 to 126", "'\t'", "'\x1f'", "'\x7f'", "'\xe9'", "'€'")
}
