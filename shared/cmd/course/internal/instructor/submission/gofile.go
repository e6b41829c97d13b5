package submission

import (
	"bytes"
	"go/ast"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/vareffect/shared/cmd/course/internal/catalog"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/vareffect/shared/cmd/course/internal/instructor/handout"
)

// A goFile is a Go file, a student's or the handout's, with what it takes to place it.
type goFile struct {
	origin   string // the student's name for it
	text     []byte
	tree     *ast.File // as much as there is before a syntax error; a position is an offset plus one
	broken   bool      // it has a syntax error
	fault    error     // why it has no text
	declares []string  // at the top level; a method is Type.Method
	tokens   []string  // without comments, imports and layout
}

func parse(origin string, text []byte) *goFile {
	f := &goFile{origin: origin, text: text}
	tree, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	f.tree, f.broken = tree, err != nil
	start := len(text)
	for _, decl := range tree.Decls {
		if g, ok := decl.(*ast.GenDecl); !ok || g.Tok != token.IMPORT {
			start = min(start, int(decl.Pos())-1)
			f.declares = append(f.declares, catalog.Declared(decl)...)
		}
	}
	f.declares = slices.DeleteFunc(f.declares, func(name string) bool { return name == "_" || name == "init" })
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)-start), text[start:], nil, 0)
	for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
		if literal == "" || kind == token.SEMICOLON {
			literal = kind.String()
		}
		f.tokens = append(f.tokens, literal)
	}
	return f
}

func (f *goFile) pkg() string { return f.tree.Name.Name }

// gaps counts the places that still wait for a solution.
func (f *goFile) gaps() (n int) {
	for _, t := range f.tokens {
		if t == strconv.Quote(handout.Unsolved) {
			n++
		}
	}
	return n
}

// goSuffix allows for Notepad's .txt, and for a platform that takes no .go.
var goSuffix = regexp.MustCompile(`(?i)\.go(\.go|\.txt)?$`)

// stem is the file's base name without a suffix.
func (f *goFile) stem() string { return goSuffix.ReplaceAllString(path.Base(f.origin), "") }

// builds reports whether the go command would compile the file here, or leave it out by its name or its constraints.
func (f *goFile) builds() bool { return catalog.Builds(build.Default, f.stem()+".go", f.text) }

// sandbox is what graded source is compiled for. A file that is only for the grader's machine loses its constraints.
var (
	sandbox    = build.Context{GOOS: "wasip1", GOARCH: "wasm", Compiler: "gc", ReleaseTags: build.Default.ReleaseTags}
	constraint = regexp.MustCompile(`(?m)^//(go:build| *\+build) .*`)
)

// rewrite returns the text with another package name, unless that is "", and with each import path changed.
// Every line keeps its number.
func (f *goFile) rewrite(pkg string, change func(importPath string) string) []byte {
	text := slices.Clone(f.text)
	replace := func(n ast.Node, with string) {
		text = slices.Replace(text, int(n.Pos())-1, min(int(n.End())-1, len(text)), []byte(with)...)
	}
	for _, spec := range slices.Backward(f.tree.Imports) {
		if old, err := strconv.Unquote(spec.Path.Value); err == nil && change(old) != old {
			replace(spec.Path, strconv.Quote(change(old)))
		}
	}
	if pkg != "" && f.pkg() != "" {
		replace(f.tree.Name, pkg)
	}
	return text
}

// renamed returns text with an underscore after each use of some names.
func renamed(text []byte, names []string) (result []byte) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	done := 0
	for at, kind, name := s.Scan(); kind != token.EOF && names != nil; at, kind, name = s.Scan() {
		if end := int(at) - 1 + len(name); kind == token.IDENT && slices.Contains(names, name) {
			result, done = append(append(result, text[done:end]...), '_'), end
		}
	}
	return append(result, text[done:]...)
}

// decode turns what editors save into what Go reads: UTF-8, with plain line ends.
func decode(data []byte) []byte {
	switch nul := bytes.IndexByte(data, 0); {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")), nul == 1:
		data, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case nul == 0:
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case !utf8.Valid(data):
		data, _ = charmap.Windows1252.NewDecoder().Bytes(bytes.TrimPrefix(data, []byte("\ufeff")))
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	if strings.Contains(text, "\n") {
		return []byte(strings.ReplaceAll(text, "\r\n", "\n"))
	}
	return []byte(strings.ReplaceAll(text, "\r", "\n"))
}
