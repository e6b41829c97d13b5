//go:build !wasm

package exercise

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path"
	"runtime"
	"runtime/metrics"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A dog ends the test program when the student's code runs away, since Go cannot stop one goroutine.
//
// It reads no clock. When a check has taken half a second, the dog starts on a fixed amount of work
// of its own, and the loop is endless if the dog finishes first. A slow or busy machine slows both.
type dog struct {
	pats     atomic.Int64 // the signs of life so far
	running  sync.Map     // has each *check that has not ended
	patience atomic.Int64 // in chores; 0 is for ever
}

var watchdog dog

const (
	naps, chores = 50, 400 // of about 10 ms each
	maxStack     = 64 << 20
	maxHeap      = 512 << 20
)

func init() {
	watchdog.patience.Store(chores)
	flag.Func("exercise.patience", "wait `N` times as long before a loop counts as endless; 0 is for ever", func(text string) error {
		n, err := strconv.ParseFloat(text, 64)
		watchdog.patience.Store(int64(max(0, n) * chores))
		return err
	})
	go func() {
		fmt.Printf("\n%s\n", watchdog.wait())
		tally.print(true, true)
		os.Exit(1)
	}()
}

func (d *dog) pat() { d.pats.Add(1) }

// watch notes that a check is running. Compiled code comes back to Go now and
// then only if its context can end, and without that the dog could not look at it.
func (d *dog) watch(c *check) (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	d.pat()
	d.running.Store(c, nil)
	return ctx, func() {
		d.running.Delete(c)
		d.pat()
		cancel()
	}
}

// wait returns when something has run away, and says what.
func (d *dog) wait() string {
	memory := []metrics.Sample{{Name: "/memory/classes/heap/stacks:bytes"}, {Name: "/gc/heap/live:bytes"}}
	for pats, turns := int64(0), int64(0); ; turns++ {
		if turns < naps || d.patience.Load() == 0 {
			time.Sleep(10 * time.Millisecond)
		} else {
			chore()
		}
		metrics.Read(memory)
		switch now, patience := d.pats.Load(), d.patience.Load(); {
		case now != pats || patience == 0:
			pats, turns = now, 0
		case memory[0].Value.Uint64() > 2*maxStack: // a stack grows by doubling
			return "stack overflow: an endless recursion" + culprit() + d.during()
		case memory[1].Value.Uint64() > maxHeap:
			return "out of memory: an endless loop" + culprit() + d.during()
		case turns > naps+patience:
			if where, during := culprit(), d.during(); where+during != "" {
				return "endless loop" + where + during
			}
			turns = 0 // it is the test itself that is busy
		}
	}
}

// chore uses memory, so that it too is slower under the race detector.
func chore() {
	for i, x := 0, uint32(1); i < 3_000_000; i++ {
		x = x*1664525 + bone[x>>24] + 1013904223
		bone[i%len(bone)] = x
	}
}

var bone [256]uint32

func (d *dog) during() string {
	for c := range d.running.Range {
		return c.(*check).String()
	}
	return ""
}

// culprit names the innermost lines of the student's that are running. A loop may be in and out of them, so it looks more than once.
func culprit() string {
	const looks, most = 20, 3
	for range looks {
		var sites []string
		compiled := false
		for _, frame := range allFrames() {
			compiled = compiled || strings.Contains(frame.Function, "/wasm/run.")
			if path.Base(path.Dir(path.Dir(frame.File))) != "exercises" || strings.HasSuffix(frame.File, "_test.go") {
				continue
			}
			if site := fmt.Sprint(path.Base(frame.File), ":", lineOf(frame)); !slices.Contains(sites, site) {
				sites = append(sites, site)
			}
		}
		if sites != nil {
			return " at " + strings.Join(sites[:min(most, len(sites))], ", called from ")
		} else if compiled {
			return " in the code that your solution compiled the program to"
		}
		time.Sleep(time.Millisecond)
	}
	return ""
}

// allFrames lists the innermost calls of every goroutine.
func allFrames() (all []runtime.Frame) {
	stacks := make([]runtime.StackRecord, 2*runtime.NumGoroutine())
	n, _ := runtime.GoroutineProfile(stacks)
	for _, stack := range stacks[:min(n, len(stacks))] {
		for frames, more := runtime.CallersFrames(stack.Stack()), true; more; {
			var frame runtime.Frame
			frame, more = frames.Next()
			all = append(all, frame)
		}
	}
	return all
}

// lineOf mends the line of an empty loop: Go says that its jump is on line 1, and gives the true line to the instruction before.
func lineOf(frame runtime.Frame) int {
	if frame.Line == 1 {
		_, frame.Line = runtime.FuncForPC(frame.PC - 1).FileLine(frame.PC - 1)
	}
	return frame.Line
}
