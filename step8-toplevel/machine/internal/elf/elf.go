// Package elf writes a static executable for Linux: a header that says what to load
// where, the bytes themselves, and names for a debugger, which Linux never looks at.
package elf

import (
	"debug/elf"
	"encoding/binary"

	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/wasm"
)

// A part must be as far into a page of the file as of the memory. No Linux has larger pages.
const page = 64 << 10

type file []byte

func (f *file) add(data any) (offset uint64) {
	offset = uint64(len(*f))
	*f, _ = binary.Append(*f, binary.LittleEndian, data)
	return offset
}

func (f *file) align(to int) { *f = append(*f, make([]byte, -len(*f)&(to-1))...) }

// File returns the executable of an image.
func File(im *asm.Image, machine uint16) []byte {
	statics := make([]byte, im.Statics)
	im.WriteTable(statics, asm.CodeAt)
	staticsAt, stack := asm.BaseAt-uint64(im.Statics), asm.StackBytes+im.Margin

	f := make(file, 1024) // for the headers
	var parts []elf.Prog64
	load := func(at uint64, bytes []byte, size int, flags elf.ProgFlag) (offset uint64) {
		if len(bytes) > 0 {
			f.align(page)
			offset = f.add(bytes)
		}
		parts = append(parts, elf.Prog64{Type: uint32(elf.PT_LOAD), Flags: uint32(elf.PF_R | flags),
			Off: offset, Vaddr: at, Paddr: at, Filesz: uint64(len(bytes)), Memsz: uint64(size), Align: page})
		return offset
	}
	load(asm.ConstantsAt, im.Constants, len(im.Constants), 0)
	code := load(asm.CodeAt, im.Code, len(im.Code), elf.PF_X)
	load(staticsAt-uint64(stack), nil, stack, elf.PF_W) // what is not in the file is zeros
	load(staticsAt, append(statics, im.Data...), im.Statics+im.Pages*wasm.PageSize, elf.PF_W)
	parts = append(parts, elf.Prog64{Type: uint32(elf.PT_GNU_STACK), Flags: uint32(elf.PF_R | elf.PF_W)}) // or data could be run

	sections := f.symbols(im, code)
	header := elf.Header64{
		Type: uint16(elf.ET_EXEC), Machine: machine, Version: 1, Entry: asm.CodeAt + uint64(im.Entry),
		Ehsize: 64, Phoff: 64, Phentsize: 56, Phnum: uint16(len(parts)),
		Shoff: f.add(sections), Shentsize: 64, Shnum: uint16(len(sections)), Shstrndx: namesSection,
	}
	copy(header.Ident[:], elf.ELFMAG+"\x02\x01\x01") // 64 bits, the lowest byte first, version 1
	start := f[:0]
	start.add(header)
	start.add(parts)
	return f
}

const codeSection, namesSection = 1, 3

// symbols adds the functions' names, and returns the sections by which a tool finds them.
func (f *file) symbols(im *asm.Image, code uint64) []elf.Section64 {
	names := []byte{0}
	name := func(s string) uint32 {
		names = append(append(names, s...), 0)
		return uint32(len(names) - len(s) - 1)
	}
	symbols := []elf.Sym64{{}}
	for _, s := range im.Symbols {
		symbols = append(symbols, elf.Sym64{Name: name(s.Name), Info: elf.ST_INFO(elf.STB_GLOBAL, elf.STT_FUNC),
			Shndx: codeSection, Value: asm.CodeAt + uint64(s.Start), Size: uint64(s.End - s.Start)})
	}
	f.align(8)
	sections := []elf.Section64{{},
		{Name: name(".text"), Type: uint32(elf.SHT_PROGBITS), Flags: uint64(elf.SHF_ALLOC | elf.SHF_EXECINSTR),
			Addr: asm.CodeAt, Off: code, Size: uint64(len(im.Code)), Addralign: 16},
		{Name: name(".symtab"), Type: uint32(elf.SHT_SYMTAB), Off: f.add(symbols), Size: uint64(len(symbols) * elf.Sym64Size),
			Link: namesSection, Info: 1, Addralign: 8, Entsize: elf.Sym64Size},
		{Name: name(".strtab"), Type: uint32(elf.SHT_STRTAB), Addralign: 1},
	}
	sections[namesSection].Off, sections[namesSection].Size = f.add(names), uint64(len(names))
	f.align(8)
	return sections
}
