/* Finds out whether this CPython lays its objects out as peek.h expects. */

#include "peek.h"

/* The newest 3.x whose layouts were compared with peek.h. */
enum { NEWEST_KNOWN_MINOR = 14 };

Layout layout;

bool peek_ascii(PyObject *object, Chars *chars) {
  if (!layout.is_ascii || !PyUnicode_Check(object)) return false;
  PyObject *answer = layout.is_ascii(object, NULL);
  Py_ssize_t len = 0;
  const char *units = answer == Py_True ? PyUnicode_AsUTF8AndSize(object, &len) : NULL;
  if (!answer || (answer == Py_True && !units)) PyErr_Clear();
  Py_XDECREF(answer);
  *chars = (Chars){units, (size_t)len, 1, true};
  return units;
}

/* 1 if a str of this code point reads right, 0 if not, and -1 on failure. */
static int reads_right(uint32_t symbol, size_t unit_size) {
  /* Long enough that a wrong start still lies inside the object. */
  enum { LEN = 200 };
  PyObject *one = PyUnicode_FromOrdinal((int)symbol);
  PyObject *sample = one ? PySequence_Repeat(one, LEN) : NULL;
  PyObject *list = sample ? Py_BuildValue("[OO]", one, sample) : NULL;
  Chars chars;
  int right = list ? peek_str(sample, &chars) && chars.len == LEN && chars.unit_size == unit_size &&
                         chars.is_ascii == (symbol < 0x80) && peek_list(list)[1] == sample
                   : -1;
  for (size_t i = 0; right == 1 && i < LEN; i++) {
    right = symbol_at(chars.units, unit_size, i) == symbol;
  }
  Py_XDECREF(one);
  Py_XDECREF(sample);
  Py_XDECREF(list);
  return right;
}

static bool find_layout(void) {
  const char *version = Py_GetVersion();
  long minor = strncmp(version, "3.", 2) == 0 ? strtol(version + 2, NULL, 10) : LONG_MAX;
  /* After the head, a str that is not ASCII has a pointer to its UTF-8 and that one's length. Up to
   * 3.11, each also has a pointer to its wide characters, and the second kind their length too. */
  size_t word = sizeof(void *), head = sizeof(PyObject) + 3 * word;
  layout.ascii_start = head + (minor < 12 ? 1 : 0) * word;
  layout.other_start = head + (minor < 12 ? 4 : 2) * word;
  layout.is_known = minor <= NEWEST_KNOWN_MINOR;

  static const uint32_t SAMPLES[][2] = {{'a', 1}, {0xE9, 1}, {0x436, 2}, {0x1F600, 4}};
  int right = 1;
  for (size_t i = 0; right == 1 && i < sizeof SAMPLES / sizeof *SAMPLES; i++) {
    right = reads_right(SAMPLES[i][0], SAMPLES[i][1]);
  }
  layout.is_known = right == 1;
  PyObject *tuple = right >= 0 ? PyTuple_Pack(2, Py_None, Py_True) : NULL;
  if (!tuple) return false;
  PyObject **items = ((PlainTuple *)tuple)->items;
  layout.tuples_are_plain = minor < 14 && items[0] == Py_None && items[1] == Py_True;
  Py_DECREF(tuple);
  return true;
}

bool load_layout(void) {
  /* It is the same for every interpreter of the process. */
  if (layout.ascii_start) return true;
  PyObject *empty = PyUnicode_FromString("");
  PyObject *method = empty ? PyObject_GetAttrString(empty, "isascii") : NULL;
  bool ok = method;
  if (ok && PyCFunction_Check(method) && PyCFunction_GetFlags(method) == METH_NOARGS) {
    layout.is_ascii = PyCFunction_GetFunction(method);
  }
  Py_XDECREF(empty);
  Py_XDECREF(method);
  return ok && find_layout();
}

/* Lets the tests take the way of an unknown release. Returns whether the shim peeks. */
static PyObject *set_peeking(PyObject *Py_UNUSED(module), PyObject *on) {
  layout.is_known = layout.tuples_are_plain = false;
  return on != Py_True || find_layout() ? PyBool_FromLong(layout.is_known) : NULL;
}

PyMethodDef peek_functions[] = {
    {"set_peeking", set_peeking, METH_O, NULL},
    {0},
};
