/* editkit._native: turns Python's objects into the arguments of editkit.h, and its results back.
 *
 * It is C because a foreign call through cffi or ctypes costs many times what a short distance
 * does. It keeps to the stable ABI of CPython 3.10. Unless stated, a function here needs the GIL,
 * and reports failure as NULL or false with an exception set. */

#ifndef EDITKIT_SHIM_H
#define EDITKIT_SHIM_H

#include <Python.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "editkit.h"

#define METHOD(function) (PyCFunction)(void (*)(void))(function)
#define FAST_KEYWORDS (METH_FASTCALL | METH_KEYWORDS)
#define FUNCTION(name)                                                                  \
  static PyObject *name(PyObject *module, PyObject *const *arguments, Py_ssize_t count, \
                        PyObject *names)
/* The table entry of a public FUNCTION. */
#define ENTRY(name, parameters, doc)                                                \
  {                                                                                 \
#name, METHOD(name), FAST_KEYWORDS,                                             \
        #name "(" parameters ", config=None, progress=None, **options)\n--\n\n" doc \
              "\n\n"                                                                \
              "editkit.Options lists the options."                                  \
  }

#ifdef _MSC_VER
#define ALWAYS_INLINE __forceinline
#else
#define ALWAYS_INLINE inline __attribute__((always_inline))
#endif

/* In a free-threaded build, these guard what the GIL guards in others. */
#ifdef Py_GIL_DISABLED
#define LOCK(object) Py_BEGIN_CRITICAL_SECTION(object)
#define UNLOCK() Py_END_CRITICAL_SECTION()
#else
#define LOCK(object) {
#define UNLOCK() }
#endif

typedef struct Package Package;

/* ---- config.c */

enum { ENCODING_BY_TYPE = -1, ENCODING_COUNT = EDITKIT_ENCODING_U32 + 1 };

/* A config as the library takes it. */
typedef struct {
  editkit_config *raw;
  /* Two texts of no more units than this keep the GIL. They take less than a millisecond, while
   * winning the GIL back from a busy thread takes five. */
  size_t brief_length;
} Handle;

/* The fields between `settings` and `handles` are copies of those of editkit._options.Settings. */
typedef struct {
  PyObject ob_base;
  Package *package;
  PyObject *settings;
  int encoding;
  unsigned int rules;
  Py_ssize_t max_length;
  int skips_nulls, reads_symbols, has_counts;
  /* One for each encoding, made at its first use, so that a str is compared as Python stores it. */
  Handle handles[ENCODING_COUNT];
} Config;
extern PyType_Spec config_spec;

/* Raises TypeError for anything else. */
bool is_config(PyObject *object);
const Handle *config_make_handle(Config *config, int encoding);
/* NULL, with no exception, until the handle is made. */
static inline const Handle *config_made_handle(Config *config, int encoding) {
  bool is_made;
  LOCK(config);
  is_made = config->handles[encoding].raw;
  UNLOCK();
  return is_made ? &config->handles[encoding] : NULL;
}
static inline const Handle *config_handle(Config *config, int encoding) {
  const Handle *handle = config_made_handle(config, encoding);
  return handle ? handle : config_make_handle(config, encoding);
}

/* Whether a str may go in as Python stores it. Counts are kept for one encoding only. */
static inline bool config_takes_any_str(const Config *config) {
  return config->encoding == ENCODING_BY_TYPE && !config->rules && !config->has_counts;
}

/* ---- keywords.c */

/* The keywords that belong to a call, and not to its config. */
enum { CONFIG, PROGRESS, MAX, MIN_SIMILARITY, MODE, K, COMMON, REWARD, KEYWORD_COUNT };
#define TAKES(keyword) (1u << (keyword))

typedef struct {
  PyObject *progress;
  uint64_t max;
  double min_similarity;
  uint32_t mode;
  size_t k, common, reward;
} Keywords;

/* More keywords than there are options. */
enum { MAX_OPTIONS = 32 };
typedef struct {
  Py_ssize_t count;
  PyObject *names[MAX_OPTIONS], *values[MAX_OPTIONS];
} Options;

/* Enough for the calls of one loop, and few enough to scan. */
enum { RECENT_COUNT = 8 };
typedef struct {
  PyObject *base;
  Config *config;
  Options options;
} Recent;

bool load_keywords(Package *package);
/* Reads the keywords of a vector call. Every call takes CONFIG, PROGRESS and the options. The
 * result is a new reference to the options laid over `config=`, or else over `base`. */
Config *read_keywords(Config *base, unsigned takes, PyObject *names, PyObject *const *values,
                      Keywords *keywords);
bool read_keyword(int keyword, PyObject *value, Keywords *keywords);
extern PyMethodDef keyword_functions[];

/* ---- module.c */

/* What one interpreter's copy of the module holds. It lasts as long as the process. */
struct Package {
  PyObject *keywords[KEYWORD_COUNT];
  Config *default_config;
  PyTypeObject *Config, *List;
  PyObject *parse_options, *report_progress, *read_text, *read_pair, *is_null, *read_column;
  PyObject *keepsake, *origin_name, *score_name;
  PyObject *Edit, *Hit, *Match, *Script, *LocalScript, *edit_kinds;
  PyObject *empty_table, *empty_matches, *empty_sites;
  size_t oldest;
  Recent recent[RECENT_COUNT];
};

/* Raises what the function or class `name` of editkit._errors makes of the arguments, which are
 * as for Py_BuildValue and in parentheses. It returns false. */
bool fail(const char *name, const char *format, ...);
/* Raises the exception of any status but EDITKIT_OK. */
static inline bool succeeded(editkit_status status) {
  return status == EDITKIT_OK ||
         fail("error_for_status", "(Is)", status, editkit_status_message(status));
}
/* Raises OutOfMemoryError for NULL. */
static inline void *checked(void *memory) {
  if (!memory) succeeded(EDITKIT_OUT_OF_MEMORY);
  return memory;
}
/* A named tuple of `type` that takes over `count` references, any of which may be NULL. */
PyObject *record(PyObject *type, Py_ssize_t count, PyObject *const *fields);
/* One of numbers and names alone, which the collector need not follow. There may be millions. */
PyObject *record_of_values(PyObject *type, Py_ssize_t count, PyObject *const *fields);
/* Takes over `item`, which may be NULL. On failure it clears `*list`. */
void set_item(PyObject **list, size_t index, PyObject *item);

/* The bytes of a contiguous buffer, which stay in place until `owner` is dropped. */
typedef struct {
  PyObject *owner;
  void *start;
  size_t size;
} Bytes;
bool bytes_open(Bytes *bytes, PyObject *object, bool writable);
/* The NumPy array that `maker` of editkit._results gives for `count`, and its bytes. */
PyObject *array_new(PyObject *maker, size_t count, Bytes *bytes);

/* ---- text.c */

/* Where a text came from, for error messages: an argument, or with `item` >= 0, an item of one. */
typedef struct {
  const char *name;
  Py_ssize_t item;
} Origin;

typedef struct {
  const void *units;
  size_t len, unit_size;
  bool is_str, is_ascii;
  /* A str whose units are not its code points, so that positions must be counted. */
  bool is_encoded;
  /* The str, bytes or memoryview that the caller's object stands for, if that is none of them. */
  PyObject *stand_in;
  /* Holds `units`, if they are a copy. */
  PyObject *copy;
  Origin origin;
  /* The last position that text_index was asked for, and its answer. */
  size_t last_position, last_index;
} Text;

extern const size_t UNIT_SIZES[ENCODING_COUNT];
static inline int plain_encoding(size_t unit_size) {
  return unit_size == 1   ? EDITKIT_ENCODING_BYTES
         : unit_size == 2 ? EDITKIT_ENCODING_U16
                          : EDITKIT_ENCODING_U32;
}

/* `text` must be closed whether or not this succeeds. A null item opens with NULL for `units`. */
bool text_open(Text *text, Package *package, PyObject *object, Origin origin);
static inline void text_close(Text *text) {
  Py_CLEAR(text->stand_in);
  Py_CLEAR(text->copy);
}
/* Opens two texts in one encoding, and gives the handle for it. Both must be closed. */
const Handle *text_open_pair(Text texts[2], Config *config, PyObject *const objects[2],
                             const char *const names[2]);
/* The encoding in which a list stores such a text. It cannot fail. */
int stored_encoding(const Config *config, const Text *text);
/* Brings a text into its stored encoding, which has to be `encoding`. */
bool text_store(Text *text, const Config *config, int encoding);
bool text_widen(Text *text, size_t unit_size);
/* A position in `units` as an index into the caller's object. It cannot fail. */
size_t text_index(Text *text, size_t position);
bool text_is_valid(const Text *text, const editkit_config *handle);

/* ---- script.c */

/* A list of Edit, with positions as indices into the caller's texts. */
PyObject *edit_list(Package *package, Text texts[2], const editkit_edit *edits, size_t count);
/* A Script of `type` that takes `raw` over, also on failure. `objects` are the caller's texts. */
PyObject *script_new(PyObject *type, editkit_script *raw, Config *config, Text texts[2],
                     PyObject *const objects[2]);

/* ---- tokens.c */

/* Bytes that hold a 32-bit id for each token. `ids` is a dict of those that were given out. */
PyObject *number_tokens(PyObject *ids, PyObject *sequence, const char *name);

/* ---- work.c: a call into the library that may take long */

typedef struct {
  PyThreadState *thread;
  Package *package;
  PyObject *progress;
  uint64_t done, total;
  bool raised;
} Work;

void work_release_gil(Work *work);
/* Releases the GIL if `may_be_long`. `progress` is a callback, a bar or None. */
static inline void work_begin(Work *work, Package *package, PyObject *progress, bool may_be_long) {
  *work = (Work){.package = package, .progress = progress};
  if (may_be_long) work_release_gil(work);
}
/* Takes the GIL back. Raises what a callback or a signal handler raised, or else the status, with
 * the position in the first of `count` texts that is not valid. */
bool work_end(Work *work, editkit_status status, const editkit_config *handle, const Text *texts,
              size_t count);
/* The progress callback of every handle. It runs without the GIL. */
int work_report(void *user, uint64_t done, uint64_t total);

/* ---- column.c: many texts in one buffer */

/* Text i is data[offsets[i], offsets[i + 1]), in units. Nulls are left out. */
typedef struct {
  const char *data;
  const void *offsets;
  size_t data_len, offset_size, count;
  int encoding;
  /* In UTF-8, positions count code points if `is_str`, but not in the texts that `is_bytes` marks.
   * A list may hold both kinds. With no marks it is NULL. */
  bool is_str, *is_bytes;
  /* The caller's index of each text, or NULL if no null was left out; and how many there were. */
  size_t *rows, row_count;
  /* The argument's name, or NULL where there is only one. */
  const char *side;
  /* What holds `data` and `offsets`. */
  void *memory[2];
  PyObject *owners[2];
} Column;

/* The arguments by which the library takes many texts. */
#define COLUMN(column) \
  (column)->data, (column)->data_len, (column)->offsets, (column)->offset_size, (column)->count

/* `column` must be closed whether or not this succeeds. */
bool column_open(Column *column, Config *config, PyObject *texts, const char *side);
void column_close(Column *column);
static inline size_t row_of(const size_t *rows, size_t index) { return rows ? rows[index] : index; }
/* Raises the error of the first null, given the rows of the `count` texts that are none. */
bool fail_for_null(const size_t *rows, size_t count, const char *side);
/* Text `index`, cut to what lies within the data. It needs no closing. */
Text column_text(const Column *column, size_t index);
/* As work_end, for a call that may have found fault with text `bad` of the column. */
bool column_work_end(Work *work, editkit_status status, const editkit_config *handle,
                     const Column *column, size_t bad);

/* ---- halves.c: strs in UTF-16. These set no exception. */

/* Whether a list is worth that. */
bool suits_halves(const Config *config, PyObject *texts);
/* Whether one text is a str that text_widen can bring to it. */
bool fits_halves(const Config *config, PyObject *text);
/* As column_open, but it may decline. */
bool column_open_halves(Column *column, const Config *config, PyObject *texts, const char *side);

/* ---- list.c: the base of editkit.TextList */

typedef struct {
  PyObject ob_base;
  editkit_list *raw;
  Config *config;
  int encoding;
  /* As in Column. */
  size_t *rows, row_count;
  /* A list that is closed while calls are running on it is freed by the last of them. */
  Py_ssize_t running_calls;
  bool is_open;
} List;
extern PyType_Spec list_spec;

/* A list of the column's texts, which takes its rows over. */
List *list_of_column(Config *config, Column *column);
/* A new reference to a list that stays usable, even if it is closed, until it is given back. */
List *list_borrow(List *list, Config *config, int encoding, const char *side);
void list_give_back(List *list);
/* Borrows both. Whether or not it succeeds, both must be given back. */
const editkit_config *list_borrow_two(List **a, List **b, Config *config, const char *a_side,
                                      const char *b_side);

/* ---- The calls */

extern PyMethodDef pair_functions[], script_functions[], search_functions[], join_functions[],
    fill_functions[], count_functions[], site_functions[], halves_functions[];

#endif
