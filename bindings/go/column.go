package editkit

// #include <editkit.h>
import "C"

import (
	"context"
	"errors"
	"fmt"
	"unsafe"
)

// column is many texts in one buffer, as C takes them: text i lies from offsets[i] to offsets[i+1].
type column struct {
	units
	offsets []int
}

const offsetSize = C.size_t(unsafe.Sizeof(int(0)))

func (t column) count() C.size_t { return C.size_t(len(t.offsets) - 1) }

// pack copies texts into a column.
func (c *Comparer[T]) pack(read func(T) units, texts []T) column {
	views, offsets := make([]units, len(texts)), make([]int, len(texts)+1)
	for i, text := range texts {
		views[i] = read(text)
		offsets[i+1] = offsets[i] + int(views[i].len)
	}
	total := offsets[len(texts)]
	if total == 0 {
		return column{view(""), offsets}
	}
	// Words are aligned for every kind of unit.
	words := make([]uint32, (total*c.unitSize+3)/4)
	all := unsafe.Slice((*C.char)(unsafe.Pointer(&words[0])), total*c.unitSize)
	for i, x := range views {
		copy(all[offsets[i]*c.unitSize:], unsafe.Slice(x.data, int(x.len)*c.unitSize))
	}
	return column{units{&all[0], C.size_t(total)}, offsets}
}

// items gives each text of a column by its place.
func (c *Comparer[T]) items(t column) func(i int) units {
	return func(i int) units { return t.slice(t.offsets[i], t.offsets[i+1], c.unitSize) }
}

// listOf makes a list that one call uses and closes.
func (c *Comparer[T]) listOf(ctx context.Context, t column) (*List[T], error) {
	return c.newList(ctx, c.items(t), func(list **C.editkit_list, bad *C.size_t) C.editkit_status {
		return C.editkit_list_from_offsets(c.config, unsafe.Pointer(&*t.data), t.len,
			unsafe.Pointer(&t.offsets[0]), offsetSize, t.count(), list, bad)
	})
}

// among says in which of a call's slices the text lies that an error names, if it names one.
func among(slice string, err error) error {
	if status := Status(0); errors.As(err, &status) && err != status {
		return fmt.Errorf("%w, of the %s", err, slice)
	}
	return err
}
