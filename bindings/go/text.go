package editkit

// #include <stddef.h>
import "C"

import "unsafe"

// Text is the types that the library reads as they are. [NewTokens] is for slices of any other type.
type Text interface {
	string | []byte | []uint16 | []rune | []uint32
}

// units is a text as C takes it: the caller's own memory, and a length in the encoding's units.
//
// Where C wants a void pointer, a call must spell it unsafe.Pointer(&*x.data). That form tells cgo
// that only plain bytes are passed. With any other it inspects the whole allocation, and panics at a
// slice of an array that shares a struct with a pointer.
type units struct {
	data *C.char // Never nil.
	len  C.size_t
}

// nothing is where an empty text points. It is aligned for every kind of unit.
var nothing uint64

// view takes a T that is a [Text].
func view[T any](text T) units {
	// A string and a slice both begin so.
	header := (*struct {
		data unsafe.Pointer
		len  int
	})(unsafe.Pointer(&text))
	if header.len == 0 {
		return units{data: (*C.char)(unsafe.Pointer(&nothing))}
	}
	return units{(*C.char)(header.data), C.size_t(header.len)}
}

// naturalEncoding is what the zero [Encoding] stands for.
func naturalEncoding[T Text]() Encoding {
	switch any(*new(T)).(type) {
	case string, []byte:
		return UTF8
	case []uint16:
		return UTF16
	default:
		return U32
	}
}

// slice is x[start:end], for units of size bytes.
func (x units) slice(start, end, size int) units {
	if start == end {
		return view("")
	}
	return units{(*C.char)(unsafe.Add(unsafe.Pointer(x.data), start*size)), C.size_t(end - start)}
}

// first is where C finds the elements of a slice. It is never nil.
func first[E any](elements []E) *E {
	if len(elements) == 0 {
		return new(E)
	}
	return &elements[0]
}
