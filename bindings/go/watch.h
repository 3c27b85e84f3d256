/* Leads the library's progress reports to the Go call that they belong to. */
#include <editkit.h>

/* Names the watch of the calls that this thread makes next; 0 for none. */
void editkit_go_watch(uintptr_t watch);

/* The editkit_progress_fn of every config. */
int editkit_go_progress(void *user, uint64_t done, uint64_t total);
