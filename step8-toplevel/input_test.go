package main

import (
	"encoding/binary"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	forms := map[string]func(string) string{
		"UTF-8 with a mark": func(s string) string { return "\ufeff" + s },
		"UTF-16LE":          func(s string) string { return inUTF16("\ufeff"+s, binary.LittleEndian) },
		"UTF-16BE":          func(s string) string { return inUTF16("\ufeff"+s, binary.BigEndian) },
		"PowerShell": func(s string) string {
			return inUTF16("\ufeff"+strings.ReplaceAll(s, "\n", "\r\n"), binary.LittleEndian)
		},
		"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
		"CR":               strings.NewReplacer("\n", "\r").Replace,
		"tabs":             strings.NewReplacer(" ", "\t").Replace,
		"no-break spaces":  strings.NewReplacer(" ", "\u00a0").Replace,
		"no final newline": func(s string) string { return strings.TrimSuffix(s, "\n") },
		"Latin-1 comment":  strings.NewReplacer("café", "caf\xe9").Replace,
	}
	const start = "(* café *)\nlet fun größe(𝑥) = 𝑥 + 𝑥 in\n\n"
	for name, save := range forms {
		t.Run(name, func(t *testing.T) {
			require.Equal(t, "<stdin>:4:12: Unbound variable y", steptest.Error(t, step, save(start+"größe(1) + y\n")))
			// A pipe may cut the input anywhere, even inside a mark or a CRLF.
			var out strings.Builder
			in := iotest.OneByteReader(strings.NewReader(save(start + "größe(21)\n")))
			require.Zero(t, driver.Run(step, []string{"-run"}, in, &out, &out), out.String())
			require.Equal(t, "42\n", out.String())
		})
	}
}

func TestForeignTextIsNamed(t *testing.T) {
	for program, want := range map[string]string{
		"let caf\xe9 = 1 in 1":                "1:8: Byte 0xE9 is not UTF-8",
		inUTF16("1 + 2", binary.LittleEndian): "UTF-16 without a byte-order mark",
		"\x00asm\x01\x00\x00\x00":             "1:1: Not a text file",
		"1 ＋ 2":                               "1:3: Expected an operator or \";;\" but found the character U+FF0B",
		"1 +\u200b 2":                         "1:4: Expected an expression but found the character U+200B",
		"1 + (* open\n\n":                     "1:5: Unclosed comment",
	} {
		require.Contains(t, steptest.Error(t, step, program), want)
	}
}

func TestControlCharactersNeverReachTheTerminal(t *testing.T) {
	got := steptest.Run(step, "(* \x1b[2J \u202e *) \x07", "-echo")
	require.Equal(t, 1, got.Status)
	require.Contains(t, got.Stdout, `\x1b[2J \u202e`)
	require.False(t, strings.ContainsAny(got.Stdout+got.Stderr, "\x1b\u202e\x07"))
}

// Looking for a byte-order mark must not wait for more than the first line.
func TestShortFirstLineIsNotHeldUp(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: ")", Prints: "<stdin>:1:1: Expected an expression but found \")\"\n  )\n  ^\n"},
	})
}

func TestNoProgram(t *testing.T) {
	for _, input := range []string{"", "\n \n", "(* nothing *)", ";; ;;", "\ufeff"} {
		require.Equal(t, steptest.Outcome{}, steptest.Run(step, input, "-run"))
	}
}

// FuzzCompile checks that any bytes give a positioned error, or modules that wazero accepts.
func FuzzCompile(f *testing.F) {
	for p := range oracle.Programs(oracle.TopLevel, 20) {
		f.Add(p.Text)
	}
	for _, seed := range []string{"", "1;;2", "\xff\xfe1\x00", "\xfe\xff\xd8", "(*(**)", "let fun", "f(,)", "\r\r\n\xef", "9999999999"} {
		f.Add(seed)
	}
	f.Add("let fun größe(t_1) = let x = t_1 in x + x in größe(2147483647)")
	f.Fuzz(func(t *testing.T, input string) { steptest.Survives(t, step, input) })
}
