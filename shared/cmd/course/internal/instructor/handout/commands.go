package handout

import (
	"fmt"
	"path"
	"regexp"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

var (
	commandBlock  = regexp.MustCompile("(?ms)^(\\*Needs [^\n]*\n\n)?(```(?:console|sh)\r?\n.*?^```)")
	inlineCommand = regexp.MustCompile("`((?:(?:echo|printf) [^`\n]*\\| )?go (?:run|test|tool) [^`\n]*)`( \\(once you have [^)]*\\))?")
	stepPath      = regexp.MustCompile(`[ /](step\d+-[\w-]+)(/[\w-]+)?`)
	stepNames     = regexp.MustCompile(`course (?:diff (?:-code )?(\w+ \w+)|compare -steps ([\w,]+))`)
)

// fitCommands goes through the pages of a short handout for commands that name a step which it lacks, and notes what they need.
func fitCommands(c *catalog.Course, files map[string][]byte) {
	for name, data := range files {
		if path.Ext(name) != ".md" {
			continue
		}
		text := commandBlock.ReplaceAllStringFunc(string(data), func(noted string) string {
			block := commandBlock.FindStringSubmatch(noted)[2]
			if step := needed(c, block); step != "" {
				return fmt.Sprintf("*Needs %s, which this copy does not have yet:*\n\n%s", step, block)
			}
			return block
		})
		files[name] = []byte(inlineCommand.ReplaceAllStringFunc(text, func(noted string) string {
			command := inlineCommand.FindStringSubmatch(noted)[1]
			if step := needed(c, command); step != "" {
				return fmt.Sprintf("`%s` (once you have %s)", command, step)
			}
			return "`" + command + "`"
		}))
	}
}

// needed names a step that some commands need and c lacks, if there is one.
func needed(c *catalog.Course, commands string) string {
	for _, parts := range stepPath.FindAllStringSubmatch(commands, -1) {
		if !has(c, parts[1]) {
			return parts[1]
		}
		// Of the directories in a step, only a stage can be left behind.
		if whole, err := catalog.Find(c.Root); err == nil && parts[2] != "" && has(whole, parts[1]+parts[2]) && !has(c, parts[1]+parts[2]) {
			return parts[1] + parts[2]
		}
	}
	for _, parts := range stepNames.FindAllStringSubmatch(commands, -1) {
		for _, name := range strings.Fields(parts[1] + strings.ReplaceAll(parts[2], ",", " ")) {
			if isPlaceholder := name != strings.ToLower(name); !isPlaceholder && !has(c, name) {
				if name[0] <= '9' {
					return "step " + name
				}
				return "the stage " + name
			}
		}
	}
	return ""
}

func has(c *catalog.Course, name string) bool {
	_, err := c.Step(name)
	return err == nil
}
