package trial

import (
	"context"
	"fmt"
	"os"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/trial/limits"
)

// watchMemory stops a process that outgrows its limit, where there is a /proc to tell. The process watches
// itself too, but can be gigabytes late: Go holds up every goroutine for one that is copying a huge block.
func watchMemory(ctx context.Context, pid int, stop context.CancelCauseFunc) {
	for tick := time.Tick(5 * time.Millisecond); ctx.Err() == nil; <-tick {
		var mapped, resident int64
		pages, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
		if _, err := fmt.Sscan(string(pages), &mapped, &resident); err != nil {
			return
		}
		if resident*int64(os.Getpagesize()) > limits.MaxMemory {
			stop(limits.ErrMemory)
		}
	}
}
