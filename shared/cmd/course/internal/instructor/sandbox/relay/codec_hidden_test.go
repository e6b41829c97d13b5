package relay

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

func TestPlainDataComesThrough(t *testing.T) {
	type inner struct{ n uint64 }
	type all struct {
		yes, no    bool
		n          int16
		text       string
		bytes      []byte
		list       []inner
		pair       [2]int32
		table      map[string]inner
		some, none *inner
		label      any
	}
	sent := all{true, false, -7, "é", []byte{0, 255}, []inner{{1 << 63}, {}}, [2]int32{1, -1}, map[string]inner{"": {2}}, &inner{3}, nil, "left out"}
	var got all
	Decode(Encode(&sent), &got)
	sent.label = nil
	require.Equal(t, sent, got)
}

func TestAModuleComesThrough(t *testing.T) {
	var sent, got wasm.Module
	sent.Import("env", "print", 1)
	sent.Global("g", 7)
	fault := sent.Fault("no luck")
	Decode(Encode(&sent), &got)
	require.Equal(t, sent.Binary(), got.Binary())
	require.Equal(t, "no luck", got.Cause(fault))
}
