package editkit

// #include <stddef.h>
import "C"

import "unsafe"

// Text is the types that a [Comparer] can take.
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

func view[T Text](text T) units {
	data := unsafe.Pointer(&nothing)
	if len(text) > 0 {
		// A string and a slice both begin with the pointer to their data.
		data = *(*unsafe.Pointer)(unsafe.Pointer(&text))
	}
	return units{(*C.char)(data), C.size_t(len(text))}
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

// slice is text[start:end] as C takes it. Go cannot slice a type that may be either string or slice.
func slice[T Text](text T, start, end int) units {
	if start == end {
		return view("")
	}
	data := unsafe.Add(unsafe.Pointer(view(text).data), start*naturalEncoding[T]().unitSize())
	return units{(*C.char)(data), C.size_t(end - start)}
}
