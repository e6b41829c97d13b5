package progress

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// A watch follows a student from one exercise to the next.
type watch struct {
	*Board
	results  []trial.Result
	stamps   []string // of each exercise's files, when they were last looked at
	stale    []bool   // whether each is still to be tested as it is now
	current  int      // -1 until all have been tested once
	hints    int      // how many of the current exercise's have been given
	commands <-chan string
	waiting  []string // commands that came during a run
	tick     <-chan time.Time
}

var errQuit = errors.New("quit")

// Watch tests an exercise again whenever it is saved, until all are solved or the student quits.
// It reads one-letter commands, a line each, from keys.
func (b *Board) Watch(ctx context.Context, exercises []*catalog.Exercise, keys io.Reader) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	w := &watch{Board: b, current: -1, commands: readLines(ctx, keys), tick: time.Tick(200 * time.Millisecond)}
	for _, e := range exercises {
		w.results, w.stamps, w.stale = append(w.results, trial.Result{Exercise: e}), append(w.stamps, w.stamp(e)), append(w.stale, true)
	}
	for err == nil {
		switch {
		case slices.Contains(w.stale, true):
			err = w.testStale(ctx)
		case !slices.ContainsFunc(w.results, isUnsolved):
			w.clear()
			w.Show(w.results)
			return nil
		case len(w.waiting) > 0:
			w.obey(w.waiting[0])
			w.waiting = w.waiting[1:]
		default:
			_, err = w.await(ctx, nil)
		}
	}
	if err == errQuit {
		return nil
	}
	return err
}

// await waits a moment for a command or a save, and reports whether a run has ended or should.
func (w *watch) await(ctx context.Context, ended <-chan struct{}) (over bool, err error) {
	select {
	case <-ctx.Done():
		return true, ctx.Err()
	case <-ended:
		return true, nil
	case command := <-w.commands:
		if command == "q" || command == "quit" {
			return true, errQuit
		}
		w.waiting = append(w.waiting, command)
	case <-w.tick:
		for i, r := range w.results {
			if stamp := w.stamp(r.Exercise); stamp != w.stamps[i] {
				w.stamps[i], w.stale[i], over = stamp, true, true
			}
		}
	}
	return over, nil
}

func (w *watch) obey(command string) {
	switch command {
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

// testStale tests what has been saved, unless another save or a "q" comes first.
func (w *watch) testStale(ctx context.Context) (err error) {
	var dirs []string
	for i, r := range w.results {
		if w.stale[i] {
			dirs = append(dirs, r.Dir)
		}
	}
	if w.current >= 0 { // what is on the screen is about code that is gone
		w.clear()
		fmt.Fprintf(w.Out, "%s\nSave to start again, or type q and Enter to quit.\n", w.clip("Testing "+strings.Join(dirs, ", ")))
	}
	var results []trial.Result
	var failed error
	run, cancel := context.WithCancel(ctx)
	ended, stamps := make(chan struct{}), slices.Clone(w.stamps)
	go func() {
		defer close(ended)
		var exercises []*catalog.Exercise
		if exercises, failed = w.Course.Select(dirs...); failed == nil { // the tests may be what changed
			results, failed = w.Test(run, exercises)
		}
	}()
	for over := false; !over; {
		over, err = w.await(ctx, ended)
	}
	cancel()
	<-ended
	switch {
	case err != nil || !slices.Equal(stamps, w.stamps):
		return err
	case failed != nil && w.current < 0:
		return failed
	case failed != nil: // perhaps a file is half written
		fmt.Fprintln(w.Out, display.Escape(failed.Error()))
	default:
		w.accept(results)
	}
	clear(w.stale)
	return nil
}

// accept turns to what was saved, or if that is solved and was the current exercise, to the next.
func (w *watch) accept(results []trial.Result) {
	unsolved := -1
	for _, r := range results {
		i := slices.IndexFunc(w.results, func(old trial.Result) bool { return old.Dir == r.Dir })
		if w.results[i] = r; isUnsolved(r) && unsolved < 0 {
			unsolved = i
		}
	}
	news := strings.TrimSpace(allSolved(results) + "\n" + moreTests(results))
	switch {
	case unsolved >= 0:
		w.turnTo(unsolved, "")
	case w.current >= 0 && isUnsolved(w.results[w.current]):
		w.draw(news)
	default:
		w.advance(news)
	}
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

// advance turns to the next unsolved exercise, if there is one.
func (w *watch) advance(news string) {
	for ahead := range w.results {
		if i := (w.current + 1 + ahead) % len(w.results); isUnsolved(w.results[i]) {
			w.turnTo(i, news)
			return
		}
	}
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
		top = append(strings.Split(w.Screen.Paint(display.Green, news), "\n"), "")
	}
	top = append(top, w.Screen.Paint(display.Bold, display.Cell(r.Title)+": "+r.Status()), "Read "+display.Cell(r.Dir)+"/README.md", "")
	height := reportHeight
	if w.Screen.Redraws {
		const bottom = 5
		height = w.Screen.Height - len(top) - bottom
	}
	w.clear()
	fmt.Fprintln(w.Out, strings.Join(append(top, w.failures(r, height)...), "\n"))
	w.prompt()
}

func (w *watch) clear() {
	if w.Screen.Redraws {
		fmt.Fprint(w.Out, "\x1b[H\x1b[2J")
	}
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
