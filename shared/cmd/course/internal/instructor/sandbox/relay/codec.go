package relay

import (
	"encoding/binary"
	"reflect"
	"unsafe"
)

// Encode writes out the plain data that values point to. Unlike gob it takes unexported fields, which is all
// that a module has, and it adds little to a program. It leaves out interfaces, such as a module's labels.
func Encode(values ...any) (b []byte) {
	for _, v := range values {
		b = encode(b, reflect.ValueOf(v).Elem())
	}
	return b
}

func encode(b []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case v.CanInt():
		return binary.AppendVarint(b, v.Int())
	case v.CanUint():
		return binary.AppendVarint(b, int64(v.Uint()))
	case kind == reflect.Bool && v.Bool():
		return binary.AppendVarint(b, 1)
	case kind == reflect.Bool, kind == reflect.Pointer && v.IsNil():
		return binary.AppendVarint(b, 0)
	case kind == reflect.Pointer:
		return encode(binary.AppendVarint(b, 1), v.Elem())
	case kind == reflect.String:
		return append(binary.AppendVarint(b, int64(v.Len())), v.String()...)
	case isBytes(v):
		return append(binary.AppendVarint(b, int64(v.Len())), v.Bytes()...)
	case kind == reflect.Slice, kind == reflect.Array:
		b = binary.AppendVarint(b, int64(v.Len()))
		for i := range v.Len() {
			b = encode(b, v.Index(i))
		}
	case kind == reflect.Map:
		b = binary.AppendVarint(b, int64(v.Len()))
		for entry := v.MapRange(); entry.Next(); {
			b = encode(encode(b, entry.Key()), entry.Value())
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			b = encode(b, v.Field(i))
		}
	case kind != reflect.Interface:
		panic("relay: cannot send a " + v.Type().String())
	}
	return b
}

func isBytes(v reflect.Value) bool {
	return v.Kind() == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8
}

// Decode fills in what values point to, from what [Encode] made of the same types. It panics on anything else.
func Decode(b []byte, values ...any) {
	d := decoder(b)
	for _, v := range values {
		d.fill(reflect.ValueOf(v).Elem())
	}
}

type decoder []byte

func (d *decoder) number() int64 {
	n, size := binary.Varint(*d)
	*d = (*d)[size:]
	return n
}

func (d *decoder) bytes() (b []byte) {
	n := d.number()
	b, *d = (*d)[:n:n], (*d)[n:]
	return b
}

func (d *decoder) fresh(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	d.fill(v)
	return v
}

func (d *decoder) fill(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		v.SetInt(d.number())
	case v.CanUint():
		v.SetUint(uint64(d.number()))
	case kind == reflect.Bool:
		v.SetBool(d.number() != 0)
	case kind == reflect.Pointer && d.number() != 0:
		v.Set(d.fresh(v.Type().Elem()).Addr())
	case kind == reflect.String:
		v.SetString(string(d.bytes()))
	case isBytes(v):
		v.SetBytes(d.bytes())
	case kind == reflect.Slice:
		for range d.number() {
			v.Set(reflect.Append(v, d.fresh(v.Type().Elem())))
		}
	case kind == reflect.Array:
		for i := range int(d.number()) {
			d.fill(v.Index(i))
		}
	case kind == reflect.Map:
		for i := range d.number() {
			if i == 0 {
				v.Set(reflect.MakeMap(v.Type()))
			}
			key := d.fresh(v.Type().Key())
			v.SetMapIndex(key, d.fresh(v.Type().Elem()))
		}
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			d.fill(reflect.NewAt(field.Type(), unsafe.Pointer(field.UnsafeAddr())).Elem())
		}
	}
}
