/* A text as the library's units, and positions back again.
 *
 * Python stores a str with 1, 2 or 4 bytes for each code point. Two of them are compared in that
 * form, so nothing is encoded and positions are indices already. Text rules, word counts and lists
 * need UTF-8. What is neither str nor bytes goes through editkit._texts, which knows the other
 * types. */

#include "peek.h"

const size_t UNIT_SIZES[ENCODING_COUNT] = {
    [EDITKIT_ENCODING_UTF8] = 1, [EDITKIT_ENCODING_BYTES] = 1, [EDITKIT_ENCODING_UTF16] = 2,
    [EDITKIT_ENCODING_U16] = 2,  [EDITKIT_ENCODING_U32] = 4,
};

static bool unfit(const Text *text, const char *problem) {
  return fail("unfit_text", "(zns)", text->origin.name, text->origin.item, problem);
}

static bool invalid(const Text *text, size_t position) {
  return fail("invalid_text", "(znn)", text->origin.name, text->origin.item, (Py_ssize_t)position);
}

static Chars chars_of(const Text *text) {
  return (Chars){text->units, text->len, text->unit_size, text->is_ascii};
}

/* Room for `len` units, which `adopt` makes the text's own. */
static PyObject *new_copy(size_t len, size_t unit_size) {
  if (len > PY_SSIZE_T_MAX / unit_size) return PyErr_NoMemory();
  return PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(len * unit_size));
}

static bool adopt(Text *text, PyObject *copy, size_t len, size_t unit_size) {
  Py_XDECREF(text->copy);
  text->copy = copy;
  text->units = PyBytes_AsString(copy);
  text->len = len;
  text->unit_size = unit_size;
  return true;
}

/* ---- Opening */

static inline void clear(Text *text, Origin origin) {
  *text = (Text){.origin = origin, .unit_size = 1};
}

static inline bool open_chars(Text *text, const Chars *chars) {
  text->units = chars->units;
  text->len = chars->len;
  text->unit_size = chars->unit_size;
  text->is_ascii = chars->is_ascii;
  return text->is_str = true;
}

static bool open_str(Text *text, PyObject *str) {
  Chars chars;
  if (peek_str(str, &chars) || peek_ascii(str, &chars)) return open_chars(text, &chars);
  Py_ssize_t len = PyUnicode_GetLength(str);
  PyObject *copy = len < 0 ? NULL : new_copy((size_t)len, 4);
  text->is_str = true;
  return copy && adopt(text, copy, (size_t)len, 4) &&
         PyUnicode_AsUCS4(str, (Py_UCS4 *)text->units, len, false);
}

static bool open_view(Text *text, PyObject *view) {
  Bytes bytes;
  Py_ssize_t len = PyObject_Length(view);
  if (len < 0 || !bytes_open(&bytes, view, false)) return false;
  text->copy = bytes.owner;
  PyObject *item_size = PyObject_GetAttrString(view, "itemsize");
  if (!item_size) return false;
  text->unit_size = PyLong_AsSize_t(item_size);
  Py_DECREF(item_size);
  text->len = (size_t)len;
  text->units = bytes.start;
  if (bytes.start && (uintptr_t)bytes.start % text->unit_size == 0) return true;
  PyObject *aligned = PyBytes_FromObject(view);
  return aligned && adopt(text, aligned, text->len, text->unit_size);
}

static inline bool is_plain(PyObject *object) {
  return PyUnicode_CheckExact(object) || PyBytes_CheckExact(object);
}

/* `object` is a str, bytes, or a memoryview from editkit._texts. */
static bool open_known(Text *text, PyObject *object) {
  if (PyBytes_Check(object)) {
    text->units = PyBytes_AsString(object);
    text->len = (size_t)Py_SIZE(object);
    return true;
  }
  return PyUnicode_Check(object) ? open_str(text, object) : open_view(text, object);
}

bool text_open(Text *text, Package *package, PyObject *object, Origin origin) {
  Chars chars;
  clear(text, origin);
  if (peek_str(object, &chars)) return open_chars(text, &chars);
  if (PyUnicode_Check(object) || PyBytes_Check(object)) return open_known(text, object);
  text->stand_in =
      PyObject_CallFunction(package->read_text, "Ozn", object, origin.name, origin.item);
  return text->stand_in && (text->stand_in == Py_None || open_known(text, text->stand_in));
}

static inline bool is_tokens(PyObject *object) {
  return PyList_CheckExact(object) || PyTuple_CheckExact(object);
}

static bool open_tokens(Text texts[2], PyObject *a, PyObject *b) {
  PyObject *ids = PyDict_New();
  bool ok = ids;
  for (int i = 0; ok && i < 2; i++) {
    PyObject *copy = number_tokens(ids, i == 0 ? a : b, texts[i].origin.name);
    ok = copy && adopt(&texts[i], copy, (size_t)Py_SIZE(copy) / 4, 4);
  }
  Py_XDECREF(ids);
  return ok;
}

static bool open_two(Text texts[2], Config *config, PyObject *a, PyObject *b) {
  if (is_plain(a) && is_plain(b)) return open_known(&texts[0], a) && open_known(&texts[1], b);
  if (is_tokens(a) && is_tokens(b) && !config->reads_symbols) return open_tokens(texts, a, b);
  PyObject *both =
      PyObject_CallFunction(config->package->read_pair, "OO(ss)O", a, b, texts[0].origin.name,
                            texts[1].origin.name, config->settings);
  if (!both) return false;
  a = texts[0].stand_in = Py_NewRef(PyTuple_GetItem(both, 0));
  b = texts[1].stand_in = Py_NewRef(PyTuple_GetItem(both, 1));
  Py_DECREF(both);
  return is_tokens(a) ? open_tokens(texts, a, b)
                      : open_known(&texts[0], a) && open_known(&texts[1], b);
}

const Handle *text_open_pair(Text texts[2], Config *config, PyObject *const objects[2],
                             const char *const names[2]) {
  Text *a = &texts[0], *b = &texts[1];
  Chars first, second;
  clear(a, (Origin){names[0], -1});
  clear(b, (Origin){names[1], -1});
  if (peek_str(objects[0], &first) && peek_str(objects[1], &second)) {
    open_chars(a, &first);
    open_chars(b, &second);
  } else if (!open_two(texts, config, objects[0], objects[1])) {
    return NULL;
  }
  if (a->is_str && b->is_str && config_takes_any_str(config)) {
    size_t unit_size = Py_MAX(a->unit_size, b->unit_size);
    bool ok =
        a->unit_size == b->unit_size || text_widen(a->unit_size < unit_size ? a : b, unit_size);
    return ok ? config_handle(config, plain_encoding(unit_size)) : NULL;
  }
  int encoding = stored_encoding(config, a);
  bool ok = text_store(a, config, encoding) && text_store(b, config, encoding);
  return ok ? config_handle(config, encoding) : NULL;
}

/* ---- Changing the encoding */

bool text_widen(Text *text, size_t unit_size) {
  if (text->unit_size == unit_size) return true;
  PyObject *copy = new_copy(text->len, unit_size);
  if (!copy) return false;
  Chars chars = chars_of(text);
  widen(&chars, PyBytes_AsString(copy), unit_size);
  return adopt(text, copy, text->len, unit_size);
}

static bool to_utf8(Text *text) {
  if (text->is_ascii) return true;
  Chars chars = chars_of(text);
  PyObject *copy = new_copy(utf8_bound(&chars), 1);
  if (!copy) return false;
  size_t len = encode_utf8(&chars, PyBytes_AsString(copy));
  if (len == SIZE_MAX) {
    Py_DECREF(copy);
    return invalid(text, first_surrogate(&chars));
  }
  text->is_encoded = true;
  return adopt(text, copy, len, 1);
}

int stored_encoding(const Config *config, const Text *text) {
  if (config->encoding != ENCODING_BY_TYPE) return config->encoding;
  if (text->is_str || (config->rules && text->unit_size == 1)) return EDITKIT_ENCODING_UTF8;
  if (config->rules && text->unit_size == 2) return EDITKIT_ENCODING_UTF16;
  return plain_encoding(text->unit_size);
}

bool text_store(Text *text, const Config *config, int encoding) {
  if (stored_encoding(config, text) != encoding) {
    return unfit(text, "is not of the same type as the text that it is to be compared with");
  }
  if (!text->is_str) {
    return text->unit_size == UNIT_SIZES[encoding] ||
           unfit(text, "has items of another size than the encoding's units");
  }
  if (encoding == EDITKIT_ENCODING_UTF8) return to_utf8(text);
  if (encoding == EDITKIT_ENCODING_U32) return text_widen(text, 4);
  return unfit(text, "is a str, which takes no encoding but 'utf-8' or 'u32'");
}

/* ---- Results */

size_t text_index(Text *text, size_t position) {
  if (!text->is_encoded) return position;
  /* A text of an Arrow column may have become shorter since the position was found. */
  position = Py_MIN(position, text->len);
  /* Results come nearly in order, so counting UTF-8's lead bytes from the last answer is cheap. */
  const unsigned char *bytes = text->units;
  size_t at = text->last_position, index = text->last_index;
  while (at < position) index += (bytes[at++] & 0xC0) != 0x80;
  while (at > position) index -= (bytes[--at] & 0xC0) != 0x80;
  text->last_position = at;
  return text->last_index = index;
}

bool text_is_valid(const Text *text, const editkit_config *handle) {
  /* A megabyte takes about a millisecond. */
  enum { BRIEF_LENGTH = 1 << 20 };
  size_t position;
  PyThreadState *thread = text->len > BRIEF_LENGTH ? PyEval_SaveThread() : NULL;
  editkit_status status = editkit_validate(handle, text->units, text->len, &position);
  if (thread) PyEval_RestoreThread(thread);
  return status == EDITKIT_INVALID_TEXT ? invalid(text, position) : succeeded(status);
}
