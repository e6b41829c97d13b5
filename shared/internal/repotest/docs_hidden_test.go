package repotest

// These tests need every step, so they are named to stay out of handouts.

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the transcripts in the Markdown files")

var (
	fenced = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	inline = regexp.MustCompile("`[^`]*`")
	link   = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	word   = regexp.MustCompile(`'[^']*'|\S+`)
)

// stages lists the directories of the steps, and of the commands that extend them.
func stages(t *testing.T) (dirs []string) {
	for _, name := range files(t, ".go") {
		if rank(name) > 0 && path.Base(name) == "main.go" && !strings.Contains(name, "/exercises/") {
			dirs = append(dirs, path.Dir(name))
		}
	}
	return dirs
}

// prose is a page without its code.
func prose(page string) string {
	return inline.ReplaceAllString(fenced.ReplaceAllString(page, ""), "")
}

// A console block is commands after "$ ", each followed by all that it prints.
func TestTranscripts(t *testing.T) {
	for _, name := range append(files(t, ".go"), files(t, ".let")...) {
		read(t, name) // so that the test cache knows what the transcripts depend on
	}
	bin := t.TempDir()
	build := exec.Command("go", "build", "-o", bin+string(filepath.Separator), "./shared/cmd/course")
	for _, stage := range stages(t) {
		build.Args = append(build.Args, "./"+stage)
	}
	build.Dir = root
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)

	for _, name := range files(t, ".md") {
		written := read(t, name)
		actual := fenced.ReplaceAllStringFunc(written, func(block string) string {
			if !strings.HasPrefix(block, "```console\n") {
				return block
			}
			transcript := "```console\n"
			for line := range strings.Lines(block) {
				if command, ok := strings.CutPrefix(line, "$ "); ok {
					transcript += line + output(t, bin, command)
				}
			}
			return transcript + "```"
		})
		if *update {
			require.NoError(t, os.WriteFile(path.Join(root, name), []byte(actual), 0o666))
		} else {
			assert.Equal(t, actual, written, "%s is stale; if the output is right, run this test with -update", name)
		}
	}
}

func output(t *testing.T, bin, command string) string {
	words := word.FindAllString(command, -1)
	for i := range words {
		words[i] = strings.Trim(words[i], "'")
	}
	switch words[0] {
	case "cat":
		return read(t, words[1])
	case "head":
		lines, err := strconv.Atoi(strings.TrimPrefix(words[1], "-"))
		require.NoError(t, err)
		return strings.Join(strings.SplitAfter(read(t, words[2]), "\n")[:lines], "")
	}
	require.Regexp(t, `^go (run|tool) \S`, command, "a transcript can hold only go run, go tool, cat and head -N")
	require.True(t, words[1] == "tool" || exists(words[2]), command)
	cmd := exec.Command(filepath.Join(bin, path.Base(words[2])), words[3:]...)
	cmd.Dir = root
	out, err := cmd.CombinedOutput()
	if err != nil {
		out = fmt.Appendln(out, err) // as go run does
	}
	return string(out)
}

func exists(name string) bool {
	_, err := os.Stat(path.Join(root, name))
	return err == nil
}

// A go block is whole lines of the Go file that was linked last before it.
func TestExcerpts(t *testing.T) {
	unindent := func(text string) string { return regexp.MustCompile(`(?m)^[ \t]+`).ReplaceAllString("\n"+text, "") }
	for _, name := range files(t, ".md") {
		text := read(t, name)
		for _, at := range fenced.FindAllStringSubmatchIndex(text, -1) {
			if text[at[2]:at[3]] != "go" {
				continue
			}
			source, excerpt := "", text[at[4]:at[5]]
			for _, match := range link.FindAllStringSubmatch(text[:at[0]], -1) {
				if path.Ext(match[1]) == ".go" {
					source = path.Join(path.Dir(name), match[1])
				}
			}
			require.NotContains(t, source, "/exercises/", "%s would give a solution away", name)
			assert.True(t, exists(source) && source != "" && strings.Contains(unindent(read(t, source)), unindent(excerpt)),
				"%s quotes what is not in %q:\n%s", name, source, excerpt)
		}
	}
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
		if step, exercise, ok := strings.Cut(name, "/exercises/"); ok {
			assert.Contains(t, read(t, step+"/README.md"), "(exercises/"+exercise+")", "the lesson should link to %s", name)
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
