package step

import (
	"math"
	"math/bits"

	"example.com/vareffect/wasm"
)

// Binary is what an operation makes of x and y, of which y was on top. The error is a [Trap].
// Go's int32 wraps around just as Wasm's i32 does.
func Binary(op wasm.BinaryOp, x, y int32) (int32, error) {
	ux, uy := uint32(x), uint32(y) // the same bits, without a sign
	switch divides := op == wasm.DivS || op == wasm.DivU || op == wasm.RemS || op == wasm.RemU; {
	case divides && y == 0:
		return 0, Trap("integer divide by zero")
	case op == wasm.DivS && x == math.MinInt32 && y == -1:
		return 0, Trap("integer overflow")
	}
	switch op {
	case wasm.Add:
		return x + y, nil
	case wasm.Sub:
		return x - y, nil
	case wasm.Mul:
		return x * y, nil
	case wasm.DivS:
		return x / y, nil
	case wasm.DivU:
		return int32(ux / uy), nil
	case wasm.RemS:
		return x % y, nil
	case wasm.RemU:
		return int32(ux % uy), nil
	case wasm.And:
		return x & y, nil
	case wasm.Or:
		return x | y, nil
	case wasm.Xor:
		return x ^ y, nil
	case wasm.Shl:
		return x << (uy % 32), nil
	case wasm.ShrS:
		return x >> (uy % 32), nil
	case wasm.ShrU:
		return int32(ux >> (uy % 32)), nil
	case wasm.Rotl:
		return int32(bits.RotateLeft32(ux, int(uy%32))), nil
	case wasm.Rotr:
		return int32(bits.RotateLeft32(ux, -int(uy%32))), nil
	}
	return truth(compare(op, x, y)), nil
}

func compare(op wasm.BinaryOp, x, y int32) bool {
	ux, uy := uint32(x), uint32(y)
	switch op {
	case wasm.Eq:
		return x == y
	case wasm.Ne:
		return x != y
	case wasm.LtS:
		return x < y
	case wasm.LtU:
		return ux < uy
	case wasm.GtS:
		return x > y
	case wasm.GtU:
		return ux > uy
	case wasm.LeS:
		return x <= y
	case wasm.LeU:
		return ux <= uy
	case wasm.GeS:
		return x >= y
	case wasm.GeU:
		return ux >= uy
	}
	panic("step: no definition of " + wasm.Instr{Op: wasm.Op(op)}.String())
}

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}
