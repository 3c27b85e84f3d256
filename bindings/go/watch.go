package editkit

// #include "watch.h"
import "C"

import (
	"context"
	"runtime"
	"runtime/cgo"
)

// watch takes the library's progress reports during one call.
type watch struct {
	ctx      context.Context
	progress func(done, total int) error

	err      error // Why the call was told to stop.
	unwound  bool  // The callback did not return: it panicked, or called runtime.Goexit.
	panicked any
}

// run makes a call into the library. What stopped the call, be it an error, a panic or a Goexit,
// takes effect here, once no frame of the library is left on the stack.
func (w *watch) run(call func() C.editkit_status) (C.editkit_status, error) {
	runtime.LockOSThread()
	id := cgo.NewHandle(w)
	C.editkit_go_watch(C.uintptr_t(id))
	defer func() {
		C.editkit_go_watch(0)
		id.Delete()
		runtime.UnlockOSThread()
	}()
	status := call()
	if w.panicked != nil {
		panic(w.panicked)
	} else if w.unwound {
		runtime.Goexit()
	}
	if status != C.EDITKIT_CANCELLED {
		return status, nil
	}
	return status, w.err
}

// report runs the caller's code on a goroutine of its own. There nothing it does can unwind through
// the library, and its own calls run on another thread, which does not carry this watch.
func (w *watch) report(done, total int) {
	finished := make(chan struct{})
	go func() {
		defer func() {
			w.panicked = recover()
			close(finished)
		}()
		w.unwound = true
		if w.err = w.ctx.Err(); w.err == nil && w.progress != nil {
			w.err = w.progress(done, total)
		}
		w.unwound = false
	}()
	<-finished
}

func (w *watch) stopped() bool { return w.err != nil || w.unwound }

//export editkitGoReport
func editkitGoReport(id C.uintptr_t, done, total C.uint64_t) C.int {
	w := cgo.Handle(id).Value().(*watch)
	if !w.stopped() {
		w.report(int(done), int(total))
	}
	if w.stopped() {
		return 1
	}
	return 0
}
