package handout

import (
	"fmt"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// welcome is the banner at the top of a handout's README.md.
func welcome(c *catalog.Course) string {
	return fmt.Sprintf("> This is a student's copy, with the steps up to %s and no solutions. Start with\n"+
		"> [the first lesson](%s/README.md); `go tool course progress` tells you what is next.\n"+
		"> Until you have solved an exercise its tests fail. Commands for any later step will not work here.\n\n",
		c.Steps[len(c.Steps)-1].Dir, c.Steps[0].Dir)
}
