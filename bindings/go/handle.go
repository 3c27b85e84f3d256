package editkit

import (
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

// closed is the sign bit of a handle's state. The other bits count the calls under way.
const closed = math.MinInt64

// handle owns a C object, and frees it once it is closed and the last call that uses it has ended,
// or once it is unreachable. Closing never waits, so it is safe from a progress callback too. A nil
// handle is closed.
type handle struct {
	state atomic.Int64
	free  func()
}

func newHandle(free func()) *handle {
	h := &handle{free: sync.OnceFunc(free)}
	runtime.AddCleanup(h, func(free func()) { free() }, h.free)
	return h
}

// acquire keeps the object alive until release, or reports that it is closed.
func (h *handle) acquire() bool {
	if h == nil {
		return false
	}
	if h.state.Add(1) < 0 {
		h.release()
		return false
	}
	return true
}

func (h *handle) release() {
	if h.state.Add(-1) == closed {
		h.free()
	}
}

func (h *handle) close() {
	if h != nil && h.state.Or(closed) == 0 {
		h.free()
	}
}
