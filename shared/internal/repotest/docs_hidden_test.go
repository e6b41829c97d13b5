package repotest

import (
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	fenced = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	inline = regexp.MustCompile("`[^`]*`")
	link   = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
)

// stages lists the directories of the steps and the stages. A command that the tool would not find is a mistake.
func stages(t *testing.T) []string {
	for _, name := range files(t, ".go") {
		if rank(name) > 0 && path.Base(name) == "main.go" && !strings.Contains(name, "/exercises/") {
			require.Contains(t, course, path.Dir(name), "a stage needs a README.md")
		}
	}
	return course
}

// prose is a page without its code.
func prose(page string) string {
	return inline.ReplaceAllString(fenced.ReplaceAllString(page, ""), "")
}

func exists(name string) bool {
	_, err := os.Stat(path.Join(root, name))
	return err == nil
}

func TestLinksAndPaths(t *testing.T) {
	mentioned := regexp.MustCompile(`(?:\s|\./)((?:step\d+-[a-z]+|shared|docs|wasm)/[\w/-]*\w(?:\.[a-z]+)?)`)
	for _, name := range files(t, ".md") {
		text := read(t, name)
		for _, match := range link.FindAllStringSubmatch(prose(text), -1) {
			target := path.Join(path.Dir(name), match[1])
			if match[1] == "" {
				target = name
			}
			if assert.True(t, exists(target), "%s links to %s", name, target) && match[2] != "" {
				assert.Contains(t, anchors(read(t, target)), match[2], "%s links to %s", name, target)
			}
		}
		for _, match := range mentioned.FindAllStringSubmatch(text, -1) {
			assert.True(t, exists(match[1]), "%s mentions %s", name, match[1])
		}
	}
}

// A reader who starts at the README can get to every page.
func TestEveryPageIsLinked(t *testing.T) {
	pages := files(t, ".md")
	reached := []string{"README.md"}
	for i := 0; i < len(reached); i++ {
		for _, target := range targets(reached[i], read(t, reached[i])) {
			if slices.Contains(pages, target) && !slices.Contains(reached, target) {
				reached = append(reached, target)
			}
		}
	}
	for _, name := range pages {
		assert.True(t, slices.Contains(reached, name), "no links lead from README.md to %s", name)
	}
}

// targets lists what a page links to, relative to the root.
func targets(name, page string) (paths []string) {
	for _, match := range link.FindAllStringSubmatch(prose(page), -1) {
		paths = append(paths, path.Join(path.Dir(name), match[1]))
	}
	return paths
}

func TestTheMapHasEveryPackage(t *testing.T) {
	mapped := targets("shared/README.md", read(t, "shared/README.md"))
	for _, name := range files(t, ".go") {
		if dir, _, _ := strings.Cut(path.Dir(name), "/internal"); strings.HasPrefix(dir, "shared/") {
			onMap := slices.ContainsFunc(mapped, func(entry string) bool { return strings.HasPrefix(dir+"/", entry+"/") })
			require.True(t, onMap, "shared/README.md should list %s", dir)
		}
	}
}

func anchors(text string) (ids []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(text, -1) {
		id := regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		ids = append(ids, strings.ReplaceAll(id, " ", "-"))
	}
	return ids
}
