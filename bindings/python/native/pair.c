/* The functions of two texts. They are public as they stand, with no Python frame around them. */

#include "shim.h"

/* Texts with no more units than this between them keep the GIL. They take a millisecond at the
 * very worst, while winning the GIL back from a busy thread takes five. */
enum { SHORT_UNITS = 1024 };

/* What a function takes beside two texts, `config`, `progress` and the options. */
enum { TAKES_MAX = 1, TAKES_MIN_SIMILARITY = 2, SEARCHES = 4 };

typedef struct {
  Text texts[2];
  const editkit_config *handle;
  uint64_t max;
  double min_similarity;
  uint32_t mode;
  PyObject *progress;
  Work work;
} Call;

/* The arguments with which each of these functions of the library begins. */
#define INPUTS(call)                                                                    \
  (call)->handle, (call)->texts[0].units, (call)->texts[0].len, (call)->texts[1].units, \
      (call)->texts[1].len

bool read_max(PyObject *object, uint64_t *max) {
  *max = EDITKIT_NO_MAX;
  if (object == Py_None) return true;
  int overflow;
  long long value = PyLong_AsLongLongAndOverflow(object, &overflow);
  /* No distance passes 2^63 - 1, so a larger max is no limit. */
  if (overflow > 0) return true;
  if (value < 0 && !PyErr_Occurred()) {
    PyErr_SetString(package.InvalidArgumentError, "max must not be negative");
  }
  *max = (uint64_t)value;
  return value >= 0;
}

bool read_min_similarity(PyObject *object, double *min_similarity) {
  *min_similarity = PyFloat_AsDouble(object);
  if (*min_similarity >= 0 && *min_similarity <= 1) return true;
  if (!PyErr_Occurred()) {
    PyErr_SetString(package.InvalidArgumentError, "min_similarity must be from 0 to 1");
  }
  return false;
}

static bool read_mode(PyObject *object, uint32_t *mode) {
  static const char *const NAMES[] = {[EDITKIT_FIND_SEPARATE] = "separate",
                                      [EDITKIT_FIND_BEST] = "best",
                                      [EDITKIT_FIND_ALL] = "all"};
  for (*mode = 0; PyUnicode_Check(object) && *mode < sizeof NAMES / sizeof *NAMES; ++*mode) {
    if (PyUnicode_CompareWithASCIIString(object, NAMES[*mode]) == 0) return true;
  }
  PyErr_Format(package.InvalidArgumentError, "mode must be 'separate', 'best' or 'all', not %R",
               object);
  return false;
}

static bool is_keyword(PyObject *name, PyObject *keyword) {
  return name == keyword ||
         (!PyUnicode_CHECK_INTERNED(name) && PyUnicode_Compare(name, keyword) == 0);
}

static Config *read_keywords(Call *call, int takes, PyObject *names, PyObject *const *values) {
  call->max = EDITKIT_NO_MAX;
  call->min_similarity = 0;
  call->mode = EDITKIT_FIND_SEPARATE;
  call->progress = Py_None;
  PyObject *base = Py_None;
  Options options;
  options.count = 0;
  for (Py_ssize_t i = 0; names && i < PyTuple_GET_SIZE(names); i++) {
    PyObject *name = PyTuple_GET_ITEM(names, i), *value = values[i];
    bool ok = true;
    if (takes & TAKES_MAX && is_keyword(name, package.max_keyword)) {
      ok = read_max(value, &call->max);
    } else if (takes & TAKES_MIN_SIMILARITY && is_keyword(name, package.min_similarity_keyword)) {
      ok = read_min_similarity(value, &call->min_similarity);
    } else if (takes & SEARCHES && is_keyword(name, package.mode_keyword)) {
      ok = read_mode(value, &call->mode);
    } else if (is_keyword(name, package.config_keyword)) {
      base = value;
    } else if (is_keyword(name, package.progress_keyword)) {
      call->progress = value;
    } else {
      ok = add_option(&options, name, value);
    }
    if (!ok) return NULL;
  }
  return configured(base, &options);
}

static PyObject *run(PyObject *(*body)(Call *), int takes, PyObject *const *arguments,
                     Py_ssize_t count, PyObject *names) {
  if (count != 2) {
    return PyErr_Format(PyExc_TypeError, "expected 2 texts as positional arguments, got %zd",
                        count);
  }
  Call call;
  Config *config = read_keywords(&call, takes, names, arguments + count);
  if (!config) return NULL;
  Text *a = &call.texts[0], *b = &call.texts[1];
  PyObject *result = NULL;
  if (text_open(a, arguments[0], takes & SEARCHES ? "pattern" : "a", -1)) {
    if (text_open(b, arguments[1], takes & SEARCHES ? "text" : "b", -1) &&
        (call.handle = text_pair(a, b, config))) {
      result = body(&call);
    }
    text_close(b);
  }
  text_close(a);
  Py_DECREF(config);
  return result;
}

static void begin(Call *call) {
  work_begin(&call->work, call->progress, call->texts[0].len + call->texts[1].len > SHORT_UNITS);
}

static bool end(Call *call, editkit_status status) {
  return work_end(&call->work, status, call->handle, call->texts, 2);
}

static PyObject *end_with_count(Call *call, uint64_t count) {
  return end(call, editkit_status_of(count)) ? PyLong_FromUnsignedLongLong(count) : NULL;
}

static PyObject *distance_of(Call *call) {
  begin(call);
  return end_with_count(call, editkit_distance(INPUTS(call), call->max));
}

static PyObject *lcs_length_of(Call *call) {
  begin(call);
  return end_with_count(call, editkit_lcs_length(INPUTS(call)));
}

static PyObject *similarity_of(Call *call) {
  double score;
  begin(call);
  editkit_status status = editkit_similarity(INPUTS(call), call->min_similarity, &score);
  return end(call, status) ? PyFloat_FromDouble(score) : NULL;
}

static PyObject *new_edit(Call *call, const editkit_edit *edit) {
  Text *a = &call->texts[0], *b = &call->texts[1];
  PyObject *fields[] = {
      PySequence_GetItem(package.edit_kinds, edit->kind),
      text_index(a, edit->a_start),
      text_index(a, edit->a_end),
      text_index(b, edit->b_start),
      text_index(b, edit->b_end),
      PyLong_FromUnsignedLongLong(edit->cost),
  };
  return record(package.Edit, 6, fields);
}

static PyObject *align_of(Call *call) {
  editkit_script *script = NULL;
  PyObject *result = NULL;
  begin(call);
  if (end(call, editkit_align(INPUTS(call), call->max, &script))) {
    Py_ssize_t count = (Py_ssize_t)editkit_script_len(script);
    PyObject *edits = PyList_New(0);
    for (Py_ssize_t i = 0; edits && i < count; i++) {
      append(&edits, new_edit(call, editkit_script_data(script) + i));
    }
    PyObject *fields[] = {PyLong_FromUnsignedLongLong(editkit_script_cost(script)), edits};
    result = record(package.Script, 2, fields);
  }
  editkit_script_free(script);
  return result;
}

static PyObject *common_substring_of(Call *call) {
  editkit_edit edit;
  begin(call);
  return end(call, editkit_common_substring(INPUTS(call), &edit)) ? new_edit(call, &edit) : NULL;
}

static PyObject *find_of(Call *call) {
  if (call->texts[0].len == 0) {
    return PyErr_Format(package.InvalidArgumentError, "the pattern must not be empty");
  }
  editkit_hits *hits = NULL;
  begin(call);
  bool ok = end(call, editkit_find(INPUTS(call), call->max, call->mode, &hits));
  PyObject *result = ok ? PyList_New(0) : NULL;
  for (size_t i = 0; result && i < editkit_hits_len(hits); i++) {
    const editkit_hit *hit = editkit_hits_data(hits) + i;
    PyObject *fields[] = {text_index(&call->texts[1], hit->start),
                          text_index(&call->texts[1], hit->end),
                          PyLong_FromUnsignedLongLong(hit->distance)};
    append(&result, record(package.Hit, 3, fields));
  }
  editkit_hits_free(hits);
  return result;
}

static PyObject *table_of(Call *call) {
  size_t rows, columns;
  PyObject *progress = call->progress;
  call->progress = Py_None;
  begin(call);
  editkit_status status = editkit_table(INPUTS(call), NULL, 0, &rows, &columns);
  if (!end(call, status == EDITKIT_BUFFER_TOO_SMALL ? EDITKIT_OK : status)) return NULL;

  PyObject *array =
      PyObject_CallFunction(package.empty_table, "nn", (Py_ssize_t)rows, (Py_ssize_t)columns);
  Py_buffer cells;
  bool ok = array && PyObject_GetBuffer(array, &cells, PyBUF_WRITABLE) == 0;
  if (ok) {
    call->progress = progress;
    begin(call);
    ok = end(call, editkit_table(INPUTS(call), cells.buf, (size_t)cells.len / sizeof(uint64_t),
                                 &rows, &columns));
    PyBuffer_Release(&cells);
  }
  if (!ok) Py_CLEAR(array);
  return array;
}

#define FUNCTION(name)                                                                             \
  static PyObject *name(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count, \
                        PyObject *names)

static bool is_short_latin1(PyObject *object) {
  return PyUnicode_CheckExact(object) && PyUnicode_IS_COMPACT(object) &&
         PyUnicode_KIND(object) == PyUnicode_1BYTE_KIND &&
         PyUnicode_GET_LENGTH(object) <= SHORT_UNITS / 2;
}

FUNCTION(distance) {
  /* The commonest call of all needs nothing that `run` prepares. */
  if (count == 2 && !names && is_short_latin1(arguments[0]) && is_short_latin1(arguments[1])) {
    PyObject *a = arguments[0], *b = arguments[1];
    uint64_t edits = editkit_levenshtein_bytes(PyUnicode_DATA(a), (size_t)PyUnicode_GET_LENGTH(a),
                                               PyUnicode_DATA(b), (size_t)PyUnicode_GET_LENGTH(b));
    if (edits <= SHORT_UNITS) return PyLong_FromLong((long)edits);
  }
  return run(distance_of, TAKES_MAX, arguments, count, names);
}

FUNCTION(similarity) { return run(similarity_of, TAKES_MIN_SIMILARITY, arguments, count, names); }
FUNCTION(lcs_length) { return run(lcs_length_of, 0, arguments, count, names); }
FUNCTION(align) { return run(align_of, TAKES_MAX, arguments, count, names); }
FUNCTION(table) { return run(table_of, 0, arguments, count, names); }
FUNCTION(common_substring) { return run(common_substring_of, 0, arguments, count, names); }
FUNCTION(find) { return run(find_of, TAKES_MAX | SEARCHES, arguments, count, names); }

FUNCTION(validate) {
  if (count != 1) {
    return PyErr_Format(PyExc_TypeError, "expected 1 text as positional argument, got %zd", count);
  }
  Call call;
  Config *config = read_keywords(&call, 0, names, arguments + count);
  if (!config) return NULL;
  Text text;
  bool ok = text_open(&text, arguments[0], "text", -1);
  if (ok) {
    int encoding = stored_encoding(config, &text);
    ok = text_store(&text, config, encoding) && (call.handle = config_handle(config, encoding)) &&
         text_is_valid(&text, call.handle);
  }
  text_close(&text);
  Py_DECREF(config);
  return ok ? Py_NewRef(Py_None) : NULL;
}

#define ENTRY(name, parameters, doc)                                           \
  {#name, METHOD(name), FAST_KEYWORDS,                                         \
   #name "(" parameters ", config=None, progress=None, **options)\n--\n\n" doc \
         "\n\n"                                                                \
         "editkit.Options lists the options."}

PyMethodDef pair_functions[] = {
    ENTRY(distance, "a, b, /, *, max=None",
          "The least total cost of edits that turn a into b, or max + 1 if that is above max."),
    ENTRY(similarity, "a, b, /, *, min_similarity=0.0",
          "1 - distance / the largest distance for these lengths, or 0 if below min_similarity."),
    ENTRY(lcs_length, "a, b, /, *", "The number of symbols in a longest common subsequence."),
    ENTRY(align, "a, b, /, *, max=None",
          "A cheapest Script from a to b. Raises OverMaxError if it costs more than max."),
    ENTRY(table, "a, b, /, *",
          "The distances between all prefixes of a and of b, as a NumPy array."),
    ENTRY(common_substring, "a, b, /, *",
          "A longest run that both texts hold unbroken, as an Edit."),
    ENTRY(find, "pattern, text, /, *, max=None, mode='separate'",
          "A Hit for each place in the text that is within max of the pattern.\n\n"
          "mode is 'separate' (one for each occurrence), 'best' (every end that ties for the\n"
          "least distance) or 'all' (every end)."),
    {"validate", METHOD(validate), FAST_KEYWORDS,
     "validate(text, /, *, config=None, **options)\n--\n\n"
     "Raises InvalidTextError, with the position, if a list could not hold this text."},
    {0},
};
