package editkit

import (
	"runtime"
	"testing"
	"time"
)

func TestHandleFreesOnceAfterTheLastCall(t *testing.T) {
	freed := 0
	h := newHandle(func() { freed++ })
	h.acquire()
	h.close()
	if h.acquire() || freed != 0 {
		t.Fatalf("a closed handle let a call in, or was freed under one (%d times)", freed)
	}
	h.release()
	if freed != 1 {
		t.Fatalf("freed %d times after the last call", freed)
	}
	h.close()
	if h.acquire() || freed != 1 {
		t.Fatalf("a freed handle let a call in, or was freed again (%d times)", freed)
	}
}

func TestForgottenHandleIsFreed(t *testing.T) {
	freed := make(chan struct{})
	newHandle(func() { close(freed) })
	runtime.GC()
	select {
	case <-freed:
	case <-time.After(time.Minute):
		t.Fatal("the collector did not free it")
	}
}
