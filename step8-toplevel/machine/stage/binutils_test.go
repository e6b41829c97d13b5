package stage

import (
	"debug/elf"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
)

// everyForm encodes each operation on each kind of place, with numbers on both sides of each field's limit.
func everyForm(target asm.Target) *asm.Code {
	c, shape := &asm.Code{Listing: true}, target.Shape()
	back, ahead := c.Label("back"), c.Label("ahead")
	c.Mark(back)
	put := func(i asm.Instr) { target.Encode(c, i) }
	places := func(kind asm.Kind, numbers ...int32) (all []asm.Place) {
		for _, n := range numbers {
			all = append(all, asm.Place{Kind: kind, N: n})
		}
		return all
	}
	results := append(places(asm.Register, 0, 2, 7, 9), append(places(asm.Slot, 4, 20000), places(asm.Static, -20, -5000)...)...)
	operands := append(places(asm.Constant, 0, 5, 128, -5, 4096, -70000, math.MinInt32), results...)
	for r := range shape.Registers {
		at := asm.Place{Kind: asm.Register, N: int32(r)}
		put(asm.Instr{Op: asm.Move, D: at, X: results[0]})
		put(asm.Instr{Op: asm.Load, How: graph.Load, D: at, X: at})
		put(asm.Instr{Op: asm.Store, How: graph.Store8, X: at, Y: at})
		put(asm.Instr{Op: asm.Scale, D: at, X: at, Y: at, N: 1 + int32(r%3)})
	}
	for _, x := range operands {
		for _, n := range []int32{0, 2, 200, 16384} {
			put(asm.Instr{Op: asm.Load, How: graph.Load, D: results[1], X: x, N: n})
			put(asm.Instr{Op: asm.Load, How: graph.Load8, D: results[4], X: x, N: n})
			put(asm.Instr{Op: asm.Store, How: graph.Store, X: results[1], Y: x, N: n})
			put(asm.Instr{Op: asm.Store, How: graph.Store8, X: x, Y: x, N: n})
			put(asm.Instr{Op: asm.CallTable, X: x, N: -16 - 8*n})
			put(asm.Instr{Op: asm.JumpTable, X: x, N: -16 - 8*n})
		}
		for i, y := range operands {
			d := results[(i+int(x.N&7))%len(results)]
			put(asm.Instr{Op: asm.Move, D: d, X: x})
			put(asm.Instr{Op: asm.High, D: d, X: x, Y: operands[i%7], N: 33})
			for how := graph.Eq; how <= graph.ShrU; how++ {
				if how.IsBinary() {
					put(asm.Instr{Op: asm.Math, How: how, D: d, X: x, Y: y})
				}
			}
		}
	}
	for _, c.Far = range []bool{false, true} {
		for how := graph.Eq; how <= graph.GeU; how++ {
			put(asm.Instr{Op: asm.JumpIf, How: how, X: results[0], Y: results[1], To: back})
		}
		for _, n := range []int32{0, 8, 232, 248, 70000} {
			put(asm.Instr{Op: asm.Enter, N: n, To: ahead})
			put(asm.Instr{Op: asm.Leave, N: n})
		}
	}
	for _, i := range []asm.Instr{{Op: asm.Jump, To: back}, {Op: asm.Jump, To: ahead}, {Op: asm.Call, To: back}, {Op: asm.Call, To: ahead}, {Op: asm.Return},
		{Op: asm.Start, N: 65536, X: asm.Place{N: asm.StackBytes}}, {Op: asm.System, N: asm.Map, X: results[0]}, {Op: asm.Mark, N: 16}} {
		put(i)
	}
	c.Mark(ahead)
	put(asm.Instr{Op: asm.Return})
	c.Link(target)
	return c
}

// An instruction may have more than one encoding, so our bytes and the assembler's are compared by what objdump reads in them.
func TestEveryFormIsWhatBinutilsMakesOfItsText(t *testing.T) {
	for name, machine := range map[string][2]string{"arm64": {"aarch64", "aarch64"}, "amd64": {"x86_64", "i386:x86-64"}} {
		t.Run(name, func(t *testing.T) {
			tool := func(program string, args ...string) string {
				program = machine[0] + "-linux-gnu-" + program
				if _, err := exec.LookPath(program); err != nil || runtime.GOOS != "linux" {
					require.Empty(t, os.Getenv("REQUIRE_BINUTILS"), err)
					t.Skip(err)
				}
				out, err := exec.Command(program, args...).CombinedOutput()
				require.NoError(t, err, "%.2000s", out)
				return string(out)
			}
			target, file := Ours().target(name), filepath.Join(t.TempDir(), "code")
			code := everyForm(target)
			text := []byte(target.Shape().Preamble)
			for _, line := range code.Lines {
				text = fmt.Appendln(text, line.Text)
			}
			require.NoError(t, os.WriteFile(file+".s", text, 0o666))
			tool("as", "-o", file+".o", file+".s")
			object, err := elf.Open(file + ".o")
			require.NoError(t, err)
			defer object.Close()
			theirs, err := object.Section(".text").Data()
			require.NoError(t, err)

			read := func(bytes []byte) []string {
				require.NoError(t, os.WriteFile(file, bytes, 0o666))
				return disassembly(tool("objdump", "-D", "-z", "-b", "binary", "-m", machine[1], "--no-show-raw-insn", file))
			}
			ours, want := read(code.Bytes), read(theirs)
			require.Greater(t, len(want), 10_000)
			for i := range want {
				require.Equal(t, want[i], ours[i], "instruction %d", i)
			}
			require.Len(t, ours, len(want))
		})
	}
}

var (
	instruction = regexp.MustCompile(`(?m)^ *([0-9a-f]+):\t(.*)$`)
	jump        = regexp.MustCompile(`^(j\w+|call|bl?|b\.\w+)\s+0x([0-9a-f]+)`)
)

// disassembly leaves out what depends on an encoding's length: an offset of 0, and a jump's address, for which it has the instruction's number.
func disassembly(dump string) (instrs []string) {
	found, numbers := instruction.FindAllStringSubmatch(dump, -1), map[string]int{}
	for i, match := range found {
		numbers[match[1]] = i + 1
	}
	for _, match := range found {
		text := strings.NewReplacer(" 0x0(", " (", ",0x0(", ",(", "*0x0(", "*(").Replace(match[2])
		if to := jump.FindStringSubmatch(text); to != nil {
			text = fmt.Sprint(to[1], " ", numbers[to[2]])
		}
		instrs = append(instrs, text)
	}
	return instrs
}
