#include "watch.h"

#include "_cgo_export.h"

/* Goroutines share a config, and so its `user` pointer, but a report comes on the caller's thread. */
static _Thread_local uintptr_t current_watch;

void editkit_go_watch(uintptr_t watch) { current_watch = watch; }

int editkit_go_progress(void *user, uint64_t done, uint64_t total) {
  (void)user;
  return current_watch != 0 && editkitGoReport(current_watch, done, total);
}
