package driver

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// Emit does with a compiled program what the flags ask: prints it, writes it, runs it.
func (s *Session) Emit(m *wasm.Module) {
	s.Poll() // a rehearsal ends here
	for _, w := range s.warnings {
		s.warn(w)
	}
	o := s.options
	if o.step.BackEnd != nil {
		s.deliver(m)
		return
	}
	if o.outFile != "" {
		s.save(func(name string) ([]byte, fs.FileMode) {
			if strings.EqualFold(filepath.Ext(name), ".wat") {
				return []byte(m.Text()), 0o666
			}
			return m.Binary(), 0o666
		})
	}
	switch {
	case o.stepping.on:
		s.step(m)
	case o.execute:
		s.out.flush() // the run may be long
		s.execute(m)
	case o.outFile == "":
		io.WriteString(s.out, m.Text())
	}
}

// result prints the value of a run.
func (s *Session) result(value int32) {
	if text := s.Show(value); text != "" {
		fmt.Fprintln(s.out, text)
	}
}

func (s *Session) save(contents func(name string) ([]byte, fs.FileMode)) {
	name := s.options.outFile
	if !s.inREPL { // which ends after one program instead
		if second, ok := s.Scanner.NextProgram(); ok {
			source.Fail(second, "-o takes one program, but a second one starts here")
		}
	}
	data, mode := contents(name)
	s.out.flush()
	s.Poll()
	if err := replaceFile(name, data, mode); err != nil {
		source.Abort(cannot("write", name, err))
	}
}

// replaceFile leaves either the old file or all of the new one: it writes a
// neighbour, then renames it. Links and permissions survive, but an executable becomes one for its readers.
func replaceFile(name string, data []byte, mode fs.FileMode) error {
	old, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return os.WriteFile(name, data, 0o666) // a device or a pipe cannot be replaced
	default:
		// Renaming would get around the file being read-only.
		f, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		f.Close()
	}
	name = followLinks(name)
	dir, _ := filepath.Split(name)
	temp := fmt.Sprintf("%s.tmp-%x", dir, rand.Uint64())
	defer os.Remove(temp)
	if err := os.WriteFile(temp, data, mode); err != nil {
		return err
	}
	if old != nil {
		readers := old.Mode() & 0o444
		if err := os.Chmod(temp, old.Mode().Perm()|readers>>2&mode); err != nil {
			return err
		}
	}
	return os.Rename(temp, name)
}

// followLinks differs from filepath.EvalSymlinks in that the target need not
// exist yet. The caller's Stat has ruled out a cycle.
func followLinks(name string) string {
	target, err := os.Readlink(name)
	if err != nil {
		return name
	}
	if dir, _ := filepath.Split(name); !filepath.IsAbs(target) {
		target = dir + target
	}
	return followLinks(target)
}
