/* Long calls: the GIL is released, and taken back for each report, to run signal handlers (Ctrl-C)
 * and the caller's progress callback.
 *
 * A callback may switch to another greenlet, which moves this thread's stack while the library's
 * other threads go on. So what a call on lists reads or fills never lies on the stack. */

#include "shim.h"

#ifdef _WIN32
/* Windows ends a thread without unwinding it. */
#define pthread_cleanup_push(function, argument)
#define pthread_cleanup_pop(run)
#else
#include <pthread.h>
#include <unistd.h>

static void sleep_for_good(void *Py_UNUSED(nothing)) {
  for (;;) pause();
}
#endif

#ifdef _MSC_VER
#define _Thread_local __declspec(thread)
#endif

/* One handle serves many calls, so its `user` pointer cannot name the call. The library reports on
 * the caller's thread, which can. This is NULL whenever the thread holds the GIL. */
static _Thread_local Work *running;

void work_release_gil(Work *work) {
  running = work;
  work->thread = PyEval_SaveThread();
}

static bool tell(Work *work, uint64_t done, uint64_t total) {
  if (work->progress == Py_None) return true;
  work->done = done;
  work->total = total;
  PyObject *result = PyObject_CallFunction(work->package->report_progress, "OKK", work->progress,
                                           (unsigned long long)done, (unsigned long long)total);
  bool ok = result;
  Py_XDECREF(result);
  return ok;
}

static void report_with_gil(Work *work, uint64_t done, uint64_t total) {
  running = NULL;
  /* At exit, Python before 3.14 ends a daemon thread that asks for the GIL by unwinding it, and
   * unwinding through the library would abort the process. The thread stops here instead. */
  pthread_cleanup_push(sleep_for_good, NULL);
  PyEval_RestoreThread(work->thread);
  work->raised = PyErr_CheckSignals() < 0 || !tell(work, done, total);
  work->thread = PyEval_SaveThread();
  pthread_cleanup_pop(false);
  running = work;
}

int work_report(void *Py_UNUSED(user), uint64_t done, uint64_t total) {
  Work *work = running;
  if (work && !work->raised) report_with_gil(work, done, total);
  return work && work->raised;
}

bool work_end(Work *work, editkit_status status, const editkit_config *handle, const Text *texts,
              size_t count) {
  if (work->thread) {
    running = NULL;
    PyEval_RestoreThread(work->thread);
  }
  if (work->raised) return false;
  /* A bar that has begun is filled. */
  if (status == EDITKIT_OK)
    return work->done == work->total || tell(work, work->total, work->total);
  for (size_t i = 0; status == EDITKIT_INVALID_TEXT && i < count; i++) {
    if (!text_is_valid(&texts[i], handle)) return false;
  }
  return succeeded(status);
}
