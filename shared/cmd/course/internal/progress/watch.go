package progress

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/screen"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// A watch follows a student from one exercise to the next.
type watch struct {
	*Board
	results []trial.Result
	stamps  []string // of each exercise's files, from just before it was last tested
	current int
	hints   int // how many of the current exercise's have been given
}

// Watch tests an exercise again whenever it is saved, until all are solved or the student quits.
// It reads one-letter commands, a line each, from keys.
func (b *Board) Watch(ctx context.Context, exercises []*catalog.Exercise, keys io.Reader) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	w := &watch{Board: b, current: -1}
	for _, e := range exercises {
		w.stamps = append(w.stamps, w.stamp(e))
	}
	if w.results, err = b.Test(ctx, exercises); err != nil {
		return err
	}
	commands, tick := readLines(ctx, keys), time.Tick(200*time.Millisecond)
	for unsolved := w.advance(""); unsolved; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-tick:
			unsolved = w.testSaved(ctx)
		case command := <-commands:
			switch command {
			case "q", "quit":
				return nil
			case "h", "hint":
				w.hint()
			case "n", "next":
				w.advance("")
			case "l", "list":
				w.table(w.results)
				w.prompt()
			default:
				w.draw("")
			}
		}
	}
	w.Show(w.results)
	return nil
}

// readLines never closes its channel: without input, there are still saves to watch for.
func readLines(ctx context.Context, r io.Reader) <-chan string {
	lines := make(chan string)
	go func() {
		for scanner := bufio.NewScanner(r); scanner.Scan(); {
			select {
			case lines <- strings.ToLower(strings.TrimSpace(scanner.Text())):
			case <-ctx.Done():
				return
			}
		}
	}()
	return lines
}

// stamp changes when one of an exercise's Go files does. Polling needs nothing of the
// system, and is not misled by an editor that saves by renaming.
func (w *watch) stamp(e *catalog.Exercise) (stamp string) {
	fs.WalkDir(w.Course.Files, e.Dir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(name, ".go") && !catalog.IsLeftover(entry.Name()) {
			if info, err := fs.Stat(w.Course.Files, name); err == nil {
				stamp += fmt.Sprintln(name, info.Size(), info.ModTime().UnixNano())
			}
		}
		return nil
	})
	return stamp
}

// testSaved tests what has been saved, which becomes the current exercise. It reports whether any is left to solve.
func (w *watch) testSaved(ctx context.Context) bool {
	for i, r := range w.results {
		stamp := w.stamp(r.Exercise)
		if stamp == w.stamps[i] {
			continue
		}
		w.stamps[i] = stamp
		exercises, err := w.Course.Select(r.Dir) // its tests may be what changed
		var results []trial.Result
		if err == nil {
			results, err = w.Test(ctx, exercises)
		}
		if ctx.Err() != nil {
			break
		} else if err != nil { // perhaps a file is half written
			fmt.Fprintln(w.Out, display.Escape(err.Error()))
			continue
		}
		if w.results[i] = results[0]; isUnsolved(results[0]) {
			w.turnTo(i, "")
		} else if news := allSolved(results); i != w.current {
			w.draw(news)
		} else if !w.advance(news) {
			return false
		}
	}
	return true
}

// advance turns to the next unsolved exercise, and reports whether there is one.
func (w *watch) advance(news string) bool {
	for ahead := range w.results {
		if i := (w.current + 1 + ahead) % len(w.results); isUnsolved(w.results[i]) {
			w.turnTo(i, news)
			return true
		}
	}
	return false
}

func (w *watch) turnTo(i int, news string) {
	if i != w.current {
		w.current, w.hints = i, 0
	}
	w.draw(news)
}

// draw shows the current exercise, with as much of its failures as the screen holds.
func (w *watch) draw(news string) {
	r := w.results[w.current]
	var top []string
	if news != "" {
		top = []string{w.Screen.Paint(screen.Green, news), ""}
	}
	top = append(top, w.Screen.Paint(screen.Bold, display.Cell(r.Title)+": "+r.Status()), "Read "+display.Cell(r.Dir)+"/README.md", "")
	failures := w.failures(r)
	if w.Screen.Redraws {
		const bottom = 5
		fmt.Fprint(w.Out, "\x1b[H\x1b[2J")
		room := w.Screen.Height - len(top) - bottom
		if end := slices.IndexFunc(failures, func(line string) bool {
			room -= 1 + max(0, screen.Width(line)-1)/w.Screen.Width
			return room < 0
		}); end > 1 {
			failures = append(failures[:end], "... and more: go test ./"+display.Cell(r.Dir))
		}
	}
	fmt.Fprintln(w.Out, strings.Join(append(top, failures...), "\n"))
	w.prompt()
}

func (w *watch) prompt() {
	solved := len(slices.DeleteFunc(slices.Clone(w.results), isUnsolved))
	fmt.Fprintf(w.Out, "\nSolved %s\nSave to test again, or type h (hint), n (next), l (list) or q (quit) and Enter.\n", bar(solved, len(w.results)))
}

func (w *watch) hint() {
	if e := w.results[w.current].Exercise; e.Hints == nil {
		fmt.Fprintln(w.Out, "This exercise has no hints.")
	} else {
		w.hints = min(w.hints+1, len(e.Hints))
		fmt.Fprintln(w.Out, "\n"+Hint(w.Screen, e, w.hints))
	}
	w.prompt()
}
