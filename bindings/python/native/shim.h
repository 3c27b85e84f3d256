/* editkit._native: turns Python's objects into the arguments of editkit.h, and its results back.
 *
 * It is C because a foreign call through cffi or ctypes costs many times what a short distance
 * does. Unless stated, a function here needs the GIL, and reports failure as NULL or false with an
 * exception set. */

#ifndef EDITKIT_SHIM_H
#define EDITKIT_SHIM_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdbool.h>

#include "editkit.h"

#define METHOD(function) (PyCFunction)(void (*)(void))(function)
#define FAST_KEYWORDS (METH_FASTCALL | METH_KEYWORDS)

/* ---- module.c: what the shim takes from the package's Python files */

typedef struct {
  PyObject *error_for_status, *invalid_text, *ClosedError, *InvalidArgumentError;
  PyObject *parse_options, *report_progress;
  PyObject *Edit, *Hit, *Match, *Script, *edit_kinds, *empty_table, *empty_matches;
  PyObject *config_keyword, *max_keyword, *min_similarity_keyword, *mode_keyword, *progress_keyword;
} Package;
extern Package package;

/* Raises the exception of any status but EDITKIT_OK. */
bool succeeded(editkit_status status);
/* Raises the exception that a call returned, if it did. */
void raise_returned(PyObject *exception);
/* A named tuple of `type` that takes over `count` references, any of which may be NULL. */
PyObject *record(PyObject *type, Py_ssize_t count, PyObject *const *fields);
/* Adds `item`, which it takes over and which may be NULL. On failure it clears `*list`. */
void append(PyObject **list, PyObject *item);

/* ---- config.c */

enum { ENCODING_BY_TYPE = -1, ENCODING_COUNT = EDITKIT_ENCODING_U32 + 1 };

/* The fields between `options` and `handles` are those of editkit._options.Settings. */
typedef struct {
  PyObject ob_base;
  PyObject *options;
  int encoding;
  unsigned int metric, rules, insert, delete, substitute, transpose, threads, keyboard_cost;
  Py_ssize_t max_length;
  PyObject *keyboard, *symbol_costs;
  /* One for each encoding, made at its first use, so that a str is compared as Python stores it. */
  editkit_config *handles[ENCODING_COUNT];
} Config;
extern PyTypeObject ConfigType;
extern Config *default_config;

/* More keywords than there are options. */
enum { MAX_OPTIONS = 24 };
typedef struct {
  Py_ssize_t count;
  PyObject *names[MAX_OPTIONS], *values[MAX_OPTIONS];
} Options;

bool add_option(Options *options, PyObject *name, PyObject *value);
/* A new reference to `base` (a Config or None) with `options` laid over it. */
Config *configured(PyObject *base, const Options *options);
const editkit_config *config_handle(Config *config, int encoding);
extern PyMethodDef config_functions[];

/* ---- text.c */

typedef struct {
  const void *units;
  size_t len, unit_size;
  /* The caller's object if it is a str, else NULL. */
  PyObject *str;
  /* Holds `units`, if the caller's object does not. */
  PyObject *owner;
  /* For error messages: the argument's name, and the index in a list or -1. */
  const char *name;
  Py_ssize_t item;
  /* The last position that text_index was asked for, and its answer. */
  size_t last_position, last_index;
} Text;

/* `text` must be closed whether or not this succeeds. */
bool text_open(Text *text, PyObject *object, const char *name, Py_ssize_t item);
static inline void text_close(Text *text) { Py_CLEAR(text->owner); }
/* The encoding in which a list stores such a text. It cannot fail. */
int stored_encoding(const Config *config, const Text *text);
/* Brings a text into its stored encoding, which has to be `encoding`. */
bool text_store(Text *text, const Config *config, int encoding);
/* Brings two texts into one encoding, and gives the handle for it. */
const editkit_config *text_pair(Text *a, Text *b, Config *config);
/* A position in `units` as an index into the caller's object. */
PyObject *text_index(Text *text, size_t position);
bool text_is_valid(const Text *text, const editkit_config *handle);

/* ---- work.c: a call into the library that may take long */

typedef struct {
  PyThreadState *thread;
  PyObject *progress;
  uint64_t done, total;
  bool raised;
} Work;

/* Releases the GIL if `may_be_long`. `progress` is a callback, a bar or None. */
void work_begin(Work *work, PyObject *progress, bool may_be_long);
/* Takes the GIL back. Raises what a callback or a signal handler raised, or else the status, with
 * the position in the first of `count` texts that is not valid. */
bool work_end(Work *work, editkit_status status, const editkit_config *handle, const Text *texts,
              size_t count);
/* The progress callback of every handle. It runs without the GIL. */
int work_report(void *user, uint64_t done, uint64_t total);

/* ---- pair.c and list.c */

bool read_max(PyObject *object, uint64_t *max);
bool read_min_similarity(PyObject *object, double *min_similarity);
extern PyMethodDef pair_functions[], list_functions[];
extern PyTypeObject ListType;

#endif
