/* A str or a buffer as the library's units, and positions back again.
 *
 * Python stores a str with 1, 2 or 4 bytes for each code point. Two of them are compared in that
 * form, so nothing is encoded and positions are indices already. Text rules and lists need UTF-8.
 */

#include "shim.h"

static const size_t UNIT_SIZES[ENCODING_COUNT] = {
    [EDITKIT_ENCODING_UTF8] = 1, [EDITKIT_ENCODING_BYTES] = 1, [EDITKIT_ENCODING_UTF16] = 2,
    [EDITKIT_ENCODING_U16] = 2,  [EDITKIT_ENCODING_U32] = 4,
};

static bool wrong_type(const Text *text, const char *problem) {
  if (text->item < 0)
    PyErr_Format(PyExc_TypeError, "%s %s", text->name, problem);
  else
    PyErr_Format(PyExc_TypeError, "%s %zd %s", text->name, text->item, problem);
  return false;
}

static bool invalid(const Text *text, Py_ssize_t position) {
  raise_returned(
      PyObject_CallFunction(package.invalid_text, "snn", text->name, text->item, position));
  return false;
}

/* Takes over `bytes`, whose content becomes the text's units. */
static bool adopt(Text *text, PyObject *bytes, size_t unit_size) {
  if (!bytes) return false;
  Py_XSETREF(text->owner, bytes);
  text->units = PyBytes_AS_STRING(bytes);
  text->len = (size_t)PyBytes_GET_SIZE(bytes) / unit_size;
  text->unit_size = unit_size;
  return true;
}

static bool holds_units(const Py_buffer *view) {
  const char *format = view->format;
  if (*format == '@' || *format == '=' || *format == (PY_LITTLE_ENDIAN ? '<' : '>')) format++;
  return view->ndim == 1 && view->itemsize <= 4 && strlen(format) == 1 &&
         strchr("cbBhHiIlL", *format);
}

static bool open_buffer(Text *text, PyObject *object) {
  if (!(text->owner = PyMemoryView_FromObject(object))) return false;
  const Py_buffer *view = PyMemoryView_GET_BUFFER(text->owner);
  if (!holds_units(view)) return wrong_type(text, "must be a row of 8-, 16- or 32-bit integers");
  size_t unit_size = (size_t)view->itemsize;
  /* What is writable is copied: another thread or a callback could change it during the call. */
  if (!view->readonly || !PyBuffer_IsContiguous(view, 'C') || (uintptr_t)view->buf % unit_size) {
    return adopt(text, PyBytes_FromObject(text->owner), unit_size);
  }
  text->units = view->buf;
  text->len = (size_t)view->len / unit_size;
  text->unit_size = unit_size;
  return true;
}

bool text_open(Text *text, PyObject *object, const char *name, Py_ssize_t item) {
  *text = (Text){.name = name, .item = item, .unit_size = 1};
  if (PyUnicode_Check(object)) {
#if PY_VERSION_HEX < 0x030C0000
    if (PyUnicode_READY(object) < 0) return false;
#endif
    text->str = object;
    text->units = PyUnicode_DATA(object);
    text->len = (size_t)PyUnicode_GET_LENGTH(object);
    text->unit_size = PyUnicode_KIND(object);
    return true;
  }
  if (PyBytes_Check(object)) {
    text->units = PyBytes_AS_STRING(object);
    text->len = (size_t)PyBytes_GET_SIZE(object);
    return true;
  }
  if (object == Py_None && item >= 0) return invalid(text, -1);
  if (PyObject_CheckBuffer(object)) return open_buffer(text, object);
  char problem[160];
  snprintf(problem, sizeof problem, "must be str, bytes or an array of integers, not %.80s",
           Py_TYPE(object)->tp_name);
  return wrong_type(text, problem);
}

static bool widen(Text *text, size_t unit_size) {
  if (text->unit_size == unit_size) return true;
  PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(text->len * unit_size));
  if (!bytes) return false;
  for (size_t i = 0; i < text->len; i++) {
    Py_UCS4 symbol = PyUnicode_READ((int)text->unit_size, text->units, (Py_ssize_t)i);
    PyUnicode_WRITE((int)unit_size, PyBytes_AS_STRING(bytes), (Py_ssize_t)i, symbol);
  }
  return adopt(text, bytes, unit_size);
}

static bool to_utf8(Text *text) {
  /* A copy of our own: PyUnicode_AsUTF8 would leave one attached to the caller's str for good. */
  if (PyUnicode_IS_ASCII(text->str) || adopt(text, PyUnicode_AsUTF8String(text->str), 1))
    return true;
  for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(text->str); i++) {
    if (Py_UNICODE_IS_SURROGATE(PyUnicode_READ_CHAR(text->str, i))) {
      PyErr_Clear();
      return invalid(text, i);
    }
  }
  return false;
}

static int plain_encoding(size_t unit_size) {
  return unit_size == 1   ? EDITKIT_ENCODING_BYTES
         : unit_size == 2 ? EDITKIT_ENCODING_U16
                          : EDITKIT_ENCODING_U32;
}

int stored_encoding(const Config *config, const Text *text) {
  if (config->encoding != ENCODING_BY_TYPE) return config->encoding;
  if (text->str || (config->rules && text->unit_size == 1)) return EDITKIT_ENCODING_UTF8;
  if (config->rules && text->unit_size == 2) return EDITKIT_ENCODING_UTF16;
  return plain_encoding(text->unit_size);
}

bool text_store(Text *text, const Config *config, int encoding) {
  if (stored_encoding(config, text) != encoding) {
    return wrong_type(text, "is not of the same type as the text that it is to be compared with");
  }
  if (!text->str) {
    return text->unit_size == UNIT_SIZES[encoding] ||
           wrong_type(text, "has items of another size than the encoding's units");
  }
  if (encoding == EDITKIT_ENCODING_UTF8) return to_utf8(text);
  if (encoding == EDITKIT_ENCODING_U32) return widen(text, 4);
  return wrong_type(text, "is a str, which takes no encoding but 'utf-8' or 'u32'");
}

const editkit_config *text_pair(Text *a, Text *b, Config *config) {
  if (a->str && b->str && config->encoding == ENCODING_BY_TYPE && !config->rules) {
    size_t unit_size = Py_MAX(a->unit_size, b->unit_size);
    bool ok = widen(a, unit_size) && widen(b, unit_size);
    return ok ? config_handle(config, plain_encoding(unit_size)) : NULL;
  }
  int encoding = stored_encoding(config, a);
  bool ok = text_store(a, config, encoding) && text_store(b, config, encoding);
  return ok ? config_handle(config, encoding) : NULL;
}

PyObject *text_index(Text *text, size_t position) {
  if (!text->str || text->len == (size_t)PyUnicode_GET_LENGTH(text->str)) {
    return PyLong_FromSize_t(position);
  }
  /* Results come nearly in order, so counting UTF-8's lead bytes from the last answer is cheap. */
  const unsigned char *bytes = text->units;
  size_t at = text->last_position, index = text->last_index;
  while (at < position) index += (bytes[at++] & 0xC0) != 0x80;
  while (at > position) index -= (bytes[--at] & 0xC0) != 0x80;
  text->last_position = at;
  text->last_index = index;
  return PyLong_FromSize_t(index);
}

bool text_is_valid(const Text *text, const editkit_config *handle) {
  size_t position;
  editkit_status status = editkit_validate(handle, text->units, text->len, &position);
  return status == EDITKIT_INVALID_TEXT ? invalid(text, (Py_ssize_t)position) : succeeded(status);
}
