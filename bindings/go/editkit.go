// Package editkit computes exact edit distances with the editkit C library, which is linked into
// the program.
//
// [Distance] and its kin need no set-up. A [Comparer] does everything else: other metrics, costs,
// text rules, limits, edit scripts, search, lists and cancelling.
//
// Edits turn a into b. Positions are indices into the caller's string or slice. Most calls read
// texts where they are, so a slice must not change during a call. A limit is inclusive and never
// changes a result that is within it.
package editkit

/*
#cgo noescape editkit_levenshtein_utf8
#cgo nocallback editkit_levenshtein_utf8
#cgo noescape editkit_levenshtein_bytes
#cgo nocallback editkit_levenshtein_bytes
#cgo noescape editkit_weighted_utf8
#cgo nocallback editkit_weighted_utf8
#cgo noescape editkit_weighted_bytes
#cgo nocallback editkit_weighted_bytes
#include <editkit.h>
*/
import "C"

import (
	"math"
	"unsafe"
)

// NoMax, as max, means no limit.
const NoMax int = math.MaxInt64 // Distances need all of it, so a 32-bit build fails here.

// Version is the version of the C library that is running, as "major.minor.patch".
func Version() string { return C.GoString(C.editkit_version()) }

// CPU names the instruction set in use, such as "avx2".
func CPU() string { return C.GoString(C.editkit_cpu()) }

// Distance is the fewest insertions, deletions and substitutions of code points that turn a into b.
// Text that is not UTF-8 gives an [*InvalidTextError].
func Distance[T string | []byte](a, b T) (int, error) {
	x, y := view(a), view(b)
	return plainDistance(C.editkit_levenshtein_utf8(x.data, x.len, y.data, y.len), a, b)
}

// DistanceBytes is [Distance] in bytes. Every text is valid.
func DistanceBytes[T string | []byte](a, b T) (int, error) {
	x, y := view(a), view(b)
	result := C.editkit_levenshtein_bytes(
		unsafe.Pointer(&*x.data), x.len, unsafe.Pointer(&*y.data), y.len)
	return plainDistance(result, a, b)
}

// Weighted is the least total cost of edits of code points that turn a into b.
func Weighted[T string | []byte](a, b T, insert, delete, substitute uint32) (int, error) {
	x, y := view(a), view(b)
	result := C.editkit_weighted_utf8(x.data, x.len, y.data, y.len,
		C.uint32_t(insert), C.uint32_t(delete), C.uint32_t(substitute))
	return plainDistance(result, a, b)
}

// WeightedBytes is [Weighted] in bytes.
func WeightedBytes[T string | []byte](a, b T, insert, delete, substitute uint32) (int, error) {
	x, y := view(a), view(b)
	result := C.editkit_weighted_bytes(
		unsafe.Pointer(&*x.data), x.len, unsafe.Pointer(&*y.data), y.len,
		C.uint32_t(insert), C.uint32_t(delete), C.uint32_t(substitute))
	return plainDistance(result, a, b)
}

func plainDistance[T string | []byte](result C.uint64_t, a, b T) (int, error) {
	status := statusOf(result)
	if status == C.EDITKIT_OK {
		return int(result), nil
	}
	// Copying here, on failure alone, lets the caller's texts stay on its stack.
	return 0, explain(nil, status, view(append([]byte{}, a...)), view(append([]byte{}, b...)))
}
