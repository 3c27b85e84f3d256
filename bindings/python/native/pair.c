/* The functions of two texts. They are public as they stand, with no Python frame around them. */

#include "words.h"

typedef struct {
  Package *package;
  Config *config;
  PyObject *const *objects;
  Text texts[2];
  const Handle *handle;
  Keywords keywords;
  Work work;
} Call;

/* The arguments with which each of these functions of the library begins. */
#define INPUTS(call)                                                                         \
  (call)->handle->raw, (call)->texts[0].units, (call)->texts[0].len, (call)->texts[1].units, \
      (call)->texts[1].len

/* Gives the result for two short strs, or false where the general way has to. */
typedef bool Shortcut(const Words *words, const Keywords *given, PyObject **result);

static PyObject *run_in_general(PyObject *(*body)(Call *), Call *call, const char *const names[2]) {
  call->handle = text_open_pair(call->texts, call->config, call->objects, names);
  PyObject *result = call->handle ? body(call) : NULL;
  text_close(&call->texts[0]);
  text_close(&call->texts[1]);
  return result;
}

static ALWAYS_INLINE PyObject *run(PyObject *(*body)(Call *), Shortcut *shortcut, unsigned takes,
                                   PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                                   PyObject *names) {
  static const char *const SIDES[][2] = {{"a", "b"}, {"pattern", "text"}};
  if (count != 2) {
    return PyErr_Format(PyExc_TypeError, "expected 2 texts as positional arguments, got %zd",
                        count);
  }
  Call call;
  call.package = PyModule_GetState(module);
  call.objects = arguments;
  call.config =
      read_keywords(call.package->default_config, takes, names, arguments + count, &call.keywords);
  if (!call.config) return NULL;
  Words words;
  PyObject *result;
  if (!shortcut || !words_open(&words, call.config, arguments) ||
      !shortcut(&words, &call.keywords, &result)) {
    result = run_in_general(body, &call, SIDES[!!(takes & TAKES(MODE))]);
  }
  Py_DECREF(call.config);
  return result;
}

static inline void begin(Call *call) {
  size_t longest = Py_MAX(call->texts[0].len, call->texts[1].len);
  work_begin(&call->work, call->package, call->keywords.progress,
             longest > call->handle->brief_length);
}

static inline bool end(Call *call, editkit_status status) {
  return (status == EDITKIT_OK && !call->work.thread) ||
         work_end(&call->work, status, call->handle->raw, call->texts, 2);
}

static inline PyObject *end_with_count(Call *call, uint64_t count) {
  editkit_status status = count >> 63 ? editkit_status_of(count) : EDITKIT_OK;
  return end(call, status) ? PyLong_FromUnsignedLongLong(count) : NULL;
}

static PyObject *distance_of(Call *call) {
  begin(call);
  return end_with_count(call, editkit_distance(INPUTS(call), call->keywords.max));
}

static inline bool distance_of_words(const Words *words, const Keywords *given, PyObject **result) {
  uint64_t distance = editkit_distance(WORDS(words), given->max);
  if (distance > LONG_MAX) return false;
  *result = PyLong_FromLong((long)distance);
  return true;
}

static inline bool similarity_of_words(const Words *words, const Keywords *given,
                                       PyObject **result) {
  double score;
  if (editkit_similarity(WORDS(words), given->min_similarity, &score) != EDITKIT_OK) return false;
  *result = PyFloat_FromDouble(score);
  return true;
}

static PyObject *lcs_length_of(Call *call) {
  begin(call);
  return end_with_count(call, editkit_lcs_length(INPUTS(call)));
}

static PyObject *similarity_of(Call *call) {
  double score;
  begin(call);
  editkit_status status = editkit_similarity(INPUTS(call), call->keywords.min_similarity, &score);
  return end(call, status) ? PyFloat_FromDouble(score) : NULL;
}

static PyObject *index_in(Text *text, size_t position) {
  return PyLong_FromSize_t(text_index(text, position));
}

static PyObject *script_of(Call *call, PyObject *type, editkit_status status, editkit_script *raw) {
  if (end(call, status)) return script_new(type, raw, call->config, call->texts, call->objects);
  editkit_script_free(raw);
  return NULL;
}

static PyObject *align_of(Call *call) {
  editkit_script *raw = NULL;
  begin(call);
  editkit_status status = editkit_align(INPUTS(call), call->keywords.max, &raw);
  return script_of(call, call->package->Script, status, raw);
}

static PyObject *align_local_of(Call *call) {
  editkit_script *raw = NULL;
  uint64_t score = 0;
  begin(call);
  editkit_status status =
      editkit_align_local(INPUTS(call), (uint32_t)call->keywords.reward, &score, &raw);
  PyObject *script = script_of(call, call->package->LocalScript, status, raw);
  PyObject *number = script ? PyLong_FromUnsignedLongLong(score) : NULL;
  if (!number || PyObject_SetAttr(script, call->package->score_name, number) < 0) Py_CLEAR(script);
  Py_XDECREF(number);
  return script;
}

static PyObject *common_substring_of(Call *call) {
  editkit_edit edit;
  begin(call);
  if (!end(call, editkit_common_substring(INPUTS(call), &edit))) return NULL;
  PyObject *edits = edit_list(call->package, call->texts, &edit, 1);
  PyObject *result = edits ? PySequence_GetItem(edits, 0) : NULL;
  Py_XDECREF(edits);
  return result;
}

static PyObject *find_of(Call *call) {
  if (call->texts[0].len == 0) {
    fail("InvalidArgumentError", "(s)", "the pattern must not be empty");
    return NULL;
  }
  editkit_hits *hits = NULL;
  begin(call);
  bool ok = end(call, editkit_find(INPUTS(call), call->keywords.max, call->keywords.mode, &hits));
  size_t count = editkit_hits_len(hits);
  PyObject *result = ok ? PyList_New((Py_ssize_t)count) : NULL;
  for (size_t i = 0; result && i < count; i++) {
    const editkit_hit *hit = editkit_hits_data(hits) + i;
    PyObject *fields[] = {index_in(&call->texts[1], hit->start),
                          index_in(&call->texts[1], hit->end),
                          PyLong_FromUnsignedLongLong(hit->distance)};
    set_item(&result, i, record_of_values(call->package->Hit, 3, fields));
  }
  editkit_hits_free(hits);
  return result;
}

static PyObject *table_of(Call *call) {
  size_t rows, columns;
  PyObject *progress = call->keywords.progress;
  call->keywords.progress = Py_None;
  begin(call);
  editkit_status status = editkit_table(INPUTS(call), NULL, 0, &rows, &columns);
  if (!end(call, status == EDITKIT_BUFFER_TOO_SMALL ? EDITKIT_OK : status)) return NULL;

  PyObject *array = PyObject_CallFunction(call->package->empty_table, "nn", (Py_ssize_t)rows,
                                          (Py_ssize_t)columns);
  Bytes cells;
  bool ok = array && bytes_open(&cells, array, true);
  if (ok) {
    call->keywords.progress = progress;
    begin(call);
    ok = end(call, editkit_table(INPUTS(call), cells.start, cells.size / sizeof(uint64_t), &rows,
                                 &columns));
    Py_DECREF(cells.owner);
  }
  if (!ok) Py_CLEAR(array);
  return array;
}

#define RUN(body, takes) run(body, NULL, takes, module, arguments, count, names)

static inline bool is_short_latin1(PyObject *object, Chars *chars) {
  /* At unit costs, this many take some microseconds. */
  enum { BRIEF_LENGTH = 512 };
  bool is_read = layout.is_known ? peek_str(object, chars) : peek_ascii(object, chars);
  return is_read && chars->unit_size == 1 && chars->len <= BRIEF_LENGTH;
}

FUNCTION(distance) {
  /* The commonest call of all needs nothing that `run` prepares. */
  Chars a, b;
  if (count == 2 && !names && is_short_latin1(arguments[0], &a) &&
      is_short_latin1(arguments[1], &b)) {
    uint64_t edits = editkit_levenshtein_bytes(a.units, a.len, b.units, b.len);
    if (edits >> 63 == 0) return PyLong_FromLong((long)edits);
  }
  return run(distance_of, distance_of_words, TAKES(MAX), module, arguments, count, names);
}

FUNCTION(similarity) {
  return run(similarity_of, similarity_of_words, TAKES(MIN_SIMILARITY), module, arguments, count,
             names);
}
FUNCTION(lcs_length) { return RUN(lcs_length_of, 0); }
FUNCTION(align) { return RUN(align_of, TAKES(MAX)); }
FUNCTION(align_local) { return RUN(align_local_of, TAKES(REWARD)); }
FUNCTION(table) { return RUN(table_of, 0); }
FUNCTION(common_substring) { return RUN(common_substring_of, 0); }
FUNCTION(find) { return RUN(find_of, TAKES(MAX) | TAKES(MODE)); }

FUNCTION(validate) {
  if (count != 1) {
    return PyErr_Format(PyExc_TypeError, "expected 1 text as positional argument, got %zd", count);
  }
  Package *package = PyModule_GetState(module);
  Keywords keywords;
  Config *config = read_keywords(package->default_config, 0, names, arguments + count, &keywords);
  if (!config) return NULL;
  Text text;
  bool ok = text_open(&text, package, arguments[0], (Origin){"text", -1});
  int encoding = stored_encoding(config, &text);
  const Handle *handle =
      ok && text_store(&text, config, encoding) ? config_handle(config, encoding) : NULL;
  ok = handle && text_is_valid(&text, handle->raw);
  text_close(&text);
  Py_DECREF(config);
  return ok ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef pair_functions[] = {
    ENTRY(distance, "a, b, /, *, max=None",
          "The least total cost of edits that turn a into b, or max + 1 if that is above max."),
    ENTRY(similarity, "a, b, /, *, min_similarity=0.0",
          "The scorer's score from 0 to 1, or 0 if it is below min_similarity.\n\n"
          "By default it is 1 - distance / the largest distance for these lengths."),
    ENTRY(lcs_length, "a, b, /, *", "The number of symbols in a longest common subsequence."),
    ENTRY(align, "a, b, /, *, max=None",
          "A cheapest Script from a to b. Raises OverMaxError if it costs more than max."),
    ENTRY(align_local, "a, b, /, *, reward=1",
          "The stretches of a and b with the highest score, as a LocalScript.\n\n"
          "The score is `reward` for each kept symbol, less the cost of the edits."),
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
