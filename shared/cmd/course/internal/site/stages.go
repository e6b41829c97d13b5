package site

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A stage is what the playground knows of a step before it loads it.
type stage struct {
	Name     string    `json:"name"` // as in a link
	Dir      string    `json:"dir"`
	File     string    `json:"file"`
	Size     int       `json:"size"` // unpacked, for the progress bar
	Traces   bool      `json:"traces"`
	Compiles bool      `json:"compiles"`
	Makes    string    `json:"makes"` // the view of what its back end makes, if it has one
	Examples []example `json:"examples"`
}

type example struct {
	Name  string `json:"name"`
	Code  string `json:"code"`
	Input string `json:"input"` // from NAME.in, beside NAME.let
}

// buildStages returns each step as a Wasm module, Go's support for running them, and their list.
// The modules are packed here because many hosts would send them as they are.
func buildStages(ctx context.Context, c *catalog.Course, sources map[string][]byte) (map[string][]byte, error) {
	modules, err := compile(ctx, c)
	if err != nil {
		return nil, err
	}
	stages := make([]stage, len(c.Steps))
	var packing sync.WaitGroup
	for i, s := range c.Steps {
		stages[i] = describe(s, sources)
		stages[i].Size = len(modules[i])
		packing.Go(func() { modules[i] = pack(modules[i]) })
	}
	packing.Wait()

	files := map[string][]byte{}
	for i, s := range stages {
		files[s.File] = modules[i]
	}
	if files["stages/list.json"], err = json.Marshal(stages); err != nil {
		return nil, err
	}
	root, err := c.Go(ctx, "env", "GOROOT").Output()
	if err != nil {
		return nil, fmt.Errorf("go env: %w", err)
	}
	files["stages/wasm_exec.js"], err = os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	return files, err
}

func compile(ctx context.Context, c *catalog.Course) (modules [][]byte, err error) {
	dir, err := os.MkdirTemp("", "course-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	cmd := c.Go(ctx, "build", "-buildvcs=false", "-trimpath", "-ldflags=-s -w", "-o", dir+string(filepath.Separator))
	cmd.Env = append(cmd.Env, "GOOS=js", "GOARCH=wasm")
	for _, s := range c.Steps {
		cmd.Args = append(cmd.Args, "./"+s.Dir)
	}
	if out, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go build: %w\n%s", err, out)
	}
	for _, s := range c.Steps {
		module, err := os.ReadFile(filepath.Join(dir, path.Base(s.Dir)))
		if err != nil {
			return nil, err
		}
		modules = append(modules, module)
	}
	return modules, nil
}

var reportKind = regexp.MustCompile(`const view = "(\w+)"|$`)

// describe reads a step's flags off its source. They serve only to suggest a step that suits a view.
func describe(s catalog.Step, sources map[string][]byte) stage {
	main := sources[s.Dir+"/main.go"]
	st := stage{
		Name: s.Name(), Dir: s.Dir, File: "stages/" + path.Base(s.Dir) + ".wasm.gz", Examples: []example{},
		Traces: bytes.Contains(main, []byte("driver.Trace")), Compiles: bytes.Contains(main, []byte("driver.Compile")),
	}
	if own := sources[s.Dir+"/stage/report_js.go"]; own != nil {
		st.Traces, st.Compiles, st.Makes = true, true, string(reportKind.FindSubmatch(own)[1])
	}
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		if path.Dir(name) == s.Dir+"/examples" && path.Ext(name) == ".let" {
			input := sources[strings.TrimSuffix(name, ".let")+".in"]
			st.Examples = append(st.Examples, example{path.Base(name), string(sources[name]), string(input)})
		}
	}
	return st
}

func pack(data []byte) []byte {
	var packed bytes.Buffer // which cannot fail
	w := gzip.NewWriter(&packed)
	w.Write(data)
	w.Close()
	return packed.Bytes()
}
