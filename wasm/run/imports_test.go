package run

import (
	"bufio"
	"context"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run/internal/stream"
)

const fdWrite, fdRead, procExit = 1, 2, 3

// command has a memory of: a list of two buffers, a count, and the bytes of the buffers.
func command(t testing.TB) builder {
	b := printing(t)
	b.ImportValued("wasi_snapshot_preview1", "fd_write", 4)
	b.ImportValued("wasi_snapshot_preview1", "fd_read", 4)
	b.Import("wasi_snapshot_preview1", "proc_exit", 1)
	b.SetMemory(1, 1)
	b.AddData(0, "\x20\x00\x00\x00\x00\x00\x00\x00\x1f\x00\x00\x00\x01\x00\x00\x00")
	b.AddData(31, "|")
	return b
}

var moved = wasm.Load(num(16), 0)

func transferring(f wasm.FuncIndex, fd, buffers int, size wasm.Code) wasm.Code {
	return wasm.Seq(wasm.Store(num(4), 0, size), wasm.Drop(wasm.Call(f, num(fd), num(0), num(buffers), num(16))))
}

// take reads up to 8 bytes, and give writes them with a "|".
var take = transferring(fdRead, 0, 1, num(8))

func give(fd int) wasm.Code { return transferring(fdWrite, fd, 2, moved) }

func from(text string) *bufio.Reader { return bufio.NewReader(strings.NewReader(text)) }

func TestAReadTakesAtMostALine(t *testing.T) {
	b := command(t)
	b.plain(0, countDown(0, take, give(1)), arg)
	var out strings.Builder
	host := Host{In: from("a\n\n0123456789\nlast"), Out: &out}
	for range 2 {
		_, err := host.Call(t.Context(), b.Module, "f", 3)
		require.NoError(t, err)
	}
	require.Equal(t, "a\n|\n|01234567|89\n|last||", out.String())
}

// A log notes each use of a stream.
type log []string

func (l *log) writer(name string) io.Writer {
	return writer(func(p []byte) error { *l = append(*l, name+" "+string(p)); return nil })
}

func (l *log) Read(p []byte) (int, error) {
	*l = append(*l, "wait")
	return copy(p, "a\nb\n"), nil
}

func TestStreamsKeepTheirOrder(t *testing.T) {
	b := command(t)
	b.plain(0, show(arg), take, give(1), take, give(1), take, give(2), show(arg), wasm.Call(procExit, arg), show(arg), arg)
	for status, want := range map[int32]error{0: nil, 3: Exit(3)} {
		var l log
		_, err := Host{In: bufio.NewReader(&l), Out: l.writer("out"), Err: l.writer("err")}.Call(t.Context(), b.Module, "f", status)
		require.Equal(t, want, err)
		line := "out " + string('0'+status) + "\n"
		require.Equal(t, log{line, "wait", "out a\n|b\n|", "wait", "err a\n|", line}, l)
	}
}

func TestAFailedReadEndsTheRun(t *testing.T) {
	b, broken := command(t), errors.New("broken")
	b.plain(0, forever(take), arg)
	_, err := Host{In: bufio.NewReader(iotest.ErrReader(broken))}.Call(t.Context(), b.Module, "f", 0)
	require.Equal(t, broken, err)
}

func TestABadTransferGivesItsErrorNumber(t *testing.T) {
	for args, want := range map[[5]int]int32{
		{fdWrite, 0, 0, 1, 16}: badDescriptor, {fdWrite, 3, 0, 1, 16}: badDescriptor, {fdRead, 1, 0, 1, 16}: badDescriptor,
		{fdWrite, 1, -8, 1, 16}: badAddress, {fdWrite, 1, 0, 1 << 29, 16}: badAddress,
		{fdRead, 0, 28, 1, 16}: badAddress, {fdRead, 0, 0, 2, -1}: badAddress,
	} {
		b := command(t)
		b.plain(0, wasm.Call(wasm.FuncIndex(args[0]), num(args[1]), num(args[2]), num(args[3]), num(args[4])))
		_, errno, err := b.call(0)
		require.NoError(t, err)
		require.Equal(t, want, errno, args)
	}
}

func TestALargeModuleReadsItsInputOnce(t *testing.T) {
	b := command(t)
	b.plain(0, take, give(1), wasm.Drop(wasm.Call(b.deep(arg), num(3000))), take, give(1), branches(2000), arg)
	var out strings.Builder
	_, err := Host{In: from("1\n2\n3\n"), Out: &out}.Call(t.Context(), b.Module, "f", 0)
	require.NoError(t, err)
	require.Equal(t, "1\n|2\n|", out.String())
}

func TestAnOverflowAfterInputIsLocatedAndSaysNothingTwice(t *testing.T) {
	b := command(t)
	deep := b.deep(arg)
	b.plain(0, take, give(2), show(arg), wasm.If(wasm.Load(num(32), 0), wasm.Call(deep, num(-1)), arg))
	var l log
	in := from("1\n2\n")
	_, err := Host{In: in, Out: l.writer("out"), Err: l.writer("err"), Alone: true}.Call(context.Background(), b.Module, "f", 0)
	require.Equal(t, &Crash{overflow, []wasm.FuncIndex{deep}}, err)
	require.Equal(t, "err 1\n|out 0\n", strings.Replace(strings.Join(l, ""), "err |", "|", 1))
	require.Equal(t, len("2\n"), in.Buffered())
}

func TestATimerEndsABurst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var l log
		o := stream.NewOutput(l.writer("out"), nil)
		o.Start(true)
		for range 2 {
			for _, text := range []string{"a", "b", "c"} {
				require.NoError(t, o.Write(1, []byte(text)))
			}
			time.Sleep(time.Second)
		}
		require.Equal(t, log{"out a", "out bc", "out a", "out bc"}, l)
	})
}

func TestALargeMemoryIsNotOnTheHeap(t *testing.T) {
	const pages = 2 << 30 / wasm.PageSize
	b := quiet(t)
	b.SetMemory(1, pages)
	last := plus(wasm.Binary(wasm.Mul, wasm.MemorySize(), num(wasm.PageSize)), -4)
	b.plain(0, wasm.Store(last, 0, arg), wasm.Drop(wasm.MemoryGrow(num(pages-1))), wasm.Store(last, 0, arg),
		wasm.Binary(wasm.Add, wasm.Load(num(wasm.PageSize-4), 0), wasm.Load(last, 0)))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, value, err := b.call(21)
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	require.EqualValues(t, 42, value)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(10<<20))
}
