package editkit

// #include <editkit.h>
import "C"

import (
	"errors"
	"fmt"
	"unsafe"
)

// Status is an error from the C library. Test for one with [errors.Is]. A cancelled call has none:
// it returns the error of its context or of [Options.Progress].
type Status uint32

const (
	// ErrInvalidArgument is a number out of range, a NaN, bad offsets, or settings that clash.
	ErrInvalidArgument Status = C.EDITKIT_INVALID_ARGUMENT
	// ErrInvalidText is what an [*InvalidTextError] wraps.
	ErrInvalidText Status = C.EDITKIT_INVALID_TEXT
	// ErrTooLong is a text past [Options.MaxLength], or so long that a total could overflow.
	ErrTooLong Status = C.EDITKIT_TOO_LONG
	// ErrOutOfMemory means that the C library ran out. Every handle is still usable.
	ErrOutOfMemory Status = C.EDITKIT_OUT_OF_MEMORY
	// ErrUnsupported means that no exact answer exists for this combination of settings.
	ErrUnsupported Status = C.EDITKIT_UNSUPPORTED
	// ErrLengthMismatch is Hamming on texts of unequal lengths, or unequal lists that go place by place.
	ErrLengthMismatch Status = C.EDITKIT_LENGTH_MISMATCH
	// ErrOverMax means that a script was asked for and the distance is above max.
	ErrOverMax Status = C.EDITKIT_OVER_MAX
	// ErrBufferTooSmall means that the caller's slice cannot hold the result.
	ErrBufferTooSmall Status = C.EDITKIT_BUFFER_TOO_SMALL
	// ErrInternal is a bug in the library.
	ErrInternal Status = C.EDITKIT_INTERNAL
)

// ErrClosed is the error of a call with a [Comparer] or [List] that is closed, or was never made.
var ErrClosed = errors.New("editkit: use of a closed comparer or list")

func (s Status) Error() string {
	return "editkit: " + C.GoString(C.editkit_status_message(C.editkit_status(s)))
}

// InvalidTextError tells where a text is not UTF-8.
type InvalidTextError struct {
	Index    int // Which text: its place in the list, or among the call's texts, from 0.
	Position int // The index of its first bad byte.
}

func (e *InvalidTextError) Error() string {
	return fmt.Sprintf("%v: text %d, position %d", ErrInvalidText, e.Index, e.Position)
}

// Unwrap returns [ErrInvalidText].
func (e *InvalidTextError) Unwrap() error { return ErrInvalidText }

// statusOf spares a real distance, which is at most 2^63 - 1, a second call into C.
func statusOf(distance C.uint64_t) C.editkit_status {
	if int64(distance) >= 0 {
		return C.EDITKIT_OK
	}
	return C.editkit_status_of(distance)
}

// explain is the error for the status of a call on texts.
func explain(config *C.editkit_config, status C.editkit_status, texts ...units) error {
	if status == C.EDITKIT_OK {
		return nil
	}
	if Status(status) == ErrInvalidText {
		for index, text := range texts {
			if err := validate(config, text, index); err != nil {
				return err
			}
		}
	}
	return Status(status)
}

// validate is the library's objection to a text, which it names by index.
func validate(config *C.editkit_config, text units, index int) error {
	var position C.size_t
	status := Status(C.editkit_validate(config, unsafe.Pointer(&*text.data), text.len, &position))
	switch status {
	case C.EDITKIT_OK:
		return nil
	case ErrInvalidText:
		return &InvalidTextError{Index: index, Position: int(position)}
	default:
		return fmt.Errorf("%w: text %d", status, index)
	}
}
