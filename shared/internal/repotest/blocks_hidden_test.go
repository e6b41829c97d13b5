package repotest

// These tests check the pages' fenced blocks against the code.

import (
	"bytes"
	"flag"
	"fmt"
	"io"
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

var word = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)

// A console block is commands after "$ ", each followed by all that it prints. A let block
// is an excerpt, as a go block is, or else a whole program that the page's stage accepts.
func TestTranscripts(t *testing.T) {
	for _, name := range append(files(t, ".go"), files(t, ".let")...) {
		read(t, name) // so that the test cache knows what the transcripts depend on
	}
	bin, dirs := t.TempDir(), stages(t)
	build := exec.Command("go", "build", "-o", bin+string(filepath.Separator), "./shared/cmd/course")
	for _, stage := range dirs {
		build.Args = append(build.Args, "./"+stage)
	}
	build.Dir = root
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)

	const failing = "go run ./step1-int -e '1 +'"
	assert.Equal(t, pipeline(t, bin, failing), pipeline(t, bin, failing+" | head -1"), "standard error passes a pipe by")
	assert.Equal(t, "exit status 1\n", pipeline(t, bin, failing+" 2>&1 | tail -1"))

	for _, name := range files(t, ".md") {
		t.Run(name, func(t *testing.T) {
			written := read(t, name)
			if actual := rerun(t, bin, written); !*update {
				assert.Equal(t, actual, written, "%s is stale; if the output is right, run this test with -update", name)
			} else if actual != written {
				require.NoError(t, os.WriteFile(path.Join(root, name), []byte(actual), 0o666))
			}
			for _, b := range blocks(name, written, "let") {
				if stage := stageOf(name, dirs); stage != "." && !b.isExcerpt(t) {
					out, err := exec.Command(filepath.Join(bin, path.Base(stage)), "-e", b.text).CombinedOutput()
					assert.NoError(t, err, "this is neither in %q nor a program:\n%s\n%s", b.source, b.text, out)
				}
			}
		})
	}
}

// rerun returns a page with what its commands print now.
func rerun(t *testing.T, bin, page string) string {
	return fenced.ReplaceAllStringFunc(page, func(block string) string {
		if !strings.HasPrefix(block, "```console\n") {
			return block
		}
		transcript := "```console\n"
		for line := range strings.Lines(block) {
			if command, ok := strings.CutPrefix(line, "$ "); ok {
				transcript += line + pipeline(t, bin, command)
			}
		}
		return transcript + "```"
	})
}

// pipeline does as much of a shell's work as the pages need: quotes, "|", "< FILE" and "2>&1".
// As in a shell, only standard output goes down a pipe, and standard error goes to the terminal.
func pipeline(t *testing.T, bin, line string) string {
	var command []string
	var terminal bytes.Buffer
	input, joined := "", false
	for words := append(word.FindAllString(line, -1), "|"); len(words) > 0; words = words[1:] {
		switch words[0] {
		case "|":
			stdout, stderr := new(bytes.Buffer), &terminal
			if len(words) == 1 {
				stdout = &terminal
			}
			if joined {
				stderr = stdout
			}
			execute(t, bin, command, input, stdout, stderr)
			input, command, joined = stdout.String(), nil, false
		case "<":
			input, words = read(t, words[1]), words[1:]
		case "2>&1":
			joined = true
		default:
			command = append(command, unquoted(words[0]))
		}
	}
	return terminal.String()
}

func unquoted(word string) string {
	if word[0] == '\'' || word[0] == '"' {
		return word[1 : len(word)-1]
	}
	return word
}

func execute(t *testing.T, bin string, words []string, input string, stdout, stderr io.Writer) {
	command := strings.Join(words, " ")
	require.Regexp(t, `^(go (run|tool) \S|(echo|printf|cat|grep) |(head|tail) -\d)`, command, "a transcript cannot hold this command")
	if words[0] != "go" {
		fmt.Fprint(stdout, utility(t, words, input))
		return
	}
	require.True(t, words[1] == "tool" || exists(words[2]), command)
	cmd := exec.Command(filepath.Join(bin, path.Base(words[2])), words[3:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = root, strings.NewReader(input), stdout, stderr
	if err := cmd.Run(); err != nil {
		fmt.Fprintln(stderr, err) // as go run does
	}
}

func utility(t *testing.T, words []string, input string) string {
	switch words[0] {
	case "echo":
		return strings.Join(words[1:], " ") + "\n"
	case "printf":
		return strings.NewReplacer(`\n`, "\n", `\t`, "\t").Replace(words[1])
	case "grep":
		wanted := regexp.MustCompile(strings.ReplaceAll(words[1], `\|`, "|"))
		return strings.Join(slices.DeleteFunc(slices.Collect(strings.Lines(input)), func(line string) bool { return !wanted.MatchString(line) }), "")
	case "cat":
		return read(t, words[1])
	}
	n, err := strconv.Atoi(words[1][1:])
	require.NoError(t, err)
	if len(words) > 2 {
		input = read(t, words[2])
	}
	lines := slices.Collect(strings.Lines(input))
	if n = min(n, len(lines)); words[0] == "head" {
		return strings.Join(lines[:n], "")
	}
	return strings.Join(lines[len(lines)-n:], "")
}

func TestPipeline(t *testing.T) {
	for line, want := range map[string]string{
		`echo '1 | 2' 3`:                         "1 | 2 3\n",
		`printf 'a\nb\nc\n' | head -2 | tail -1`: "b\n",
		`echo a | tail -5`:                       "a\n",
		`head -1 < go.mod`:                       "module example.com/vareffect\n",
	} {
		assert.Equal(t, want, pipeline(t, "", line), line)
	}
}

// A block is fenced code, with the file of its language that was linked last before it.
type block struct{ text, source string }

func blocks(name, page, language string) (found []block) {
	for _, at := range fenced.FindAllStringSubmatchIndex(page, -1) {
		if page[at[2]:at[3]] != language {
			continue
		}
		b := block{text: page[at[4]:at[5]]}
		for _, target := range targets(name, page[:at[0]]) {
			if path.Ext(target) == "."+language {
				b.source = target
			}
		}
		found = append(found, b)
	}
	return found
}

// isExcerpt reports whether b is whole lines of its source.
func (b block) isExcerpt(t *testing.T) bool {
	unindent := func(text string) string { return regexp.MustCompile(`(?m)^[ \t]+`).ReplaceAllString("\n"+text, "") }
	return b.source != "" && exists(b.source) && strings.Contains(unindent(read(t, b.source)), unindent(b.text))
}

func TestExcerpts(t *testing.T) {
	for _, name := range files(t, ".md") {
		for _, b := range blocks(name, read(t, name), "go") {
			isSecret := !strings.HasSuffix(b.source, "_test.go") || strings.HasSuffix(b.source, "_hidden_test.go")
			assert.False(t, isSecret && strings.Contains(b.source, "/exercises/"), "%s would give %s away", name, b.source)
			assert.True(t, b.isExcerpt(t), "%s quotes what is not in %q:\n%s", name, b.source, b.text)
		}
	}
}

func TestExcerptsAreWholeLines(t *testing.T) {
	for text, want := range map[string]bool{"  let y = x + 1 in": true, "y = x + 1 in": false, "let y = x + 2 in": false} {
		page := "[a](examples/after.let) [b](examples/share.let) [c](main.go)\n```let\n" + text + "\n```\n"
		assert.Equal(t, want, blocks("step7-alloc/README.md", page, "let")[0].isExcerpt(t), text)
	}
}
