/* Plain lists of strs that are mostly not ASCII, in UTF-16, for the span of one call.
 *
 * Python holds such strs in units of one or two bytes. To encode them as UTF-8, only for the
 * library to decode them, would cost more than most calls do. Whatever is unusual is declined here,
 * with no exception, and then takes the way of column.c, which reports what is wrong. */

#include "peek.h"

/* The items that tell what a list holds, and how many of them must be past ASCII. */
enum { SAMPLES = 16, FEWEST_WIDE = 3 };
/* Loops over so many units at a time are vectorised at any level of optimisation. */
enum { MOVED = 8 };

/* The items of a plain list that no other thread can change, or NULL. */
static PyObject *const *items_of(const Config *config, PyObject *texts) {
#ifdef Py_GIL_DISABLED
  bool is_ours = false;
#else
  bool is_ours = PyList_CheckExact(texts) && Py_SIZE(texts) > 0;
#endif
  return is_ours && config_takes_any_str(config) ? peek_list(texts) : NULL;
}

bool suits_halves(const Config *config, PyObject *texts) {
  PyObject *const *items = items_of(config, texts);
  size_t wide = 0;
  for (size_t i = 0; items && i < SAMPLES; i++) {
    Chars chars;
    wide += peek_str(items[(size_t)Py_SIZE(texts) * i / SAMPLES], &chars) && !chars.is_ascii;
  }
  return wide >= FEWEST_WIDE;
}

static inline void widen_some(uint16_t *restrict to, const uint8_t *restrict from) {
  for (int i = 0; i < MOVED; i++) to[i] = from[i];
}

static inline void widen_bytes(uint16_t *to, const uint8_t *from, size_t len) {
  if (len < MOVED) {
    for (size_t i = 0; i < len; i++) to[i] = from[i];
    return;
  }
  for (size_t at = 0; at + MOVED < len; at += MOVED) widen_some(to + at, from + at);
  widen_some(to + len - MOVED, from + len - MOVED);
}

/* Returns the number of units. */
static size_t split_points(uint16_t *to, const uint32_t *from, size_t len) {
  uint16_t *at = to;
  for (size_t i = 0; i < len; i++) {
    if (from[i] > 0xFFFF) *at++ = (uint16_t)(0xD800 | (from[i] - 0x10000) >> 10);
    *at++ = (uint16_t)(from[i] > 0xFFFF ? 0xDC00 | (from[i] & 0x3FF) : from[i]);
  }
  return (size_t)(at - to);
}

static bool has_surrogates(const uint16_t *units, size_t len) {
  uint16_t found[MOVED] = {0};
  size_t at = 0;
  for (; at + MOVED <= len; at += MOVED) {
    for (int i = 0; i < MOVED; i++) found[i] |= (units[at + i] & 0xF800) == 0xD800;
  }
  for (; at < len; at++) found[0] |= (units[at] & 0xF800) == 0xD800;
  for (int i = 1; i < MOVED; i++) found[0] |= found[i];
  return found[0];
}

/* Whether column.c would take this str's length. */
static inline bool is_within(const Config *config, const Chars *chars) {
  return utf8_bound(chars) <= (size_t)config->max_length;
}

bool column_open_halves(Column *column, const Config *config, PyObject *texts, const char *side) {
  *column = (Column){.side = side, .encoding = EDITKIT_ENCODING_UTF16, .is_str = true};
  PyObject *const *items = items_of(config, texts);
  size_t count = items ? (size_t)Py_SIZE(texts) : 0, size = 0, capacity = 0, checked = 0;
  size_t *offsets = column->memory[1] = items ? malloc((count + 1) * sizeof(size_t)) : NULL;
  if (!offsets) return false;
  uint16_t *data = NULL;
  offsets[0] = 0;
  for (size_t row = 0; row < count; row++) {
    Chars chars;
    look_ahead(items, row, count);
    if (!peek_str(items[row], &chars) || !is_within(config, &chars)) return false;
    if (2 * chars.len >= capacity - size) {
      capacity = Py_MAX(2 * capacity, 2 * USUAL_SIZE * count) + 2 * chars.len;
      data = capacity <= SIZE_MAX / 8 ? realloc(data, capacity * sizeof *data) : NULL;
      if (!data) return false;
      column->memory[0] = data;
    }
    if (chars.unit_size == 1) {
      widen_bytes(data + size, chars.units, chars.len);
    } else if (chars.unit_size == 2) {
      memcpy(data + size, chars.units, chars.len * sizeof *data);
    } else {
      /* Surrogates that a str holds are looked for in long runs, between those that are made here.
       */
      if (has_surrogates(data + checked, size - checked) || first_surrogate(&chars) != SIZE_MAX)
        return false;
      chars.len = split_points(data + size, chars.units, chars.len);
      checked = size + chars.len;
    }
    offsets[row + 1] = size += chars.len;
  }
  column->data = (const char *)data;
  column->data_len = size;
  column->offsets = offsets;
  column->offset_size = sizeof(size_t);
  column->count = column->row_count = count;
  return !has_surrogates(data + checked, size - checked);
}

bool fits_halves(const Config *config, PyObject *text) {
  Chars chars;
  return peek_str(text, &chars) && chars.unit_size <= 2 && is_within(config, &chars) &&
         first_surrogate(&chars) == SIZE_MAX;
}

/* A List, or None. */
static PyObject *list_of_halves(Config *config, PyObject *texts) {
  Column column;
  PyObject *list = column_open_halves(&column, config, texts, NULL)
                       ? (PyObject *)list_of_column(config, &column)
                       : Py_NewRef(Py_None);
  column_close(&column);
  return list;
}

/* lists_of_halves(config, a, b): both as a List, or None. */
static PyObject *lists_of_halves(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *object, *a, *b;
  if (!PyArg_ParseTuple(arguments, "OOO", &object, &a, &b) || !is_config(object)) return NULL;
  Config *config = (Config *)object;
  if (!items_of(config, a) || !items_of(config, b) ||
      !suits_halves(config, Py_SIZE(a) > Py_SIZE(b) ? a : b)) {
    return Py_NewRef(Py_None);
  }
  PyObject *left = list_of_halves(config, a);
  if (!left || left == Py_None) return left;
  PyObject *right = a == b ? Py_NewRef(left) : list_of_halves(config, b);
  PyObject *result = right && right != Py_None ? PyTuple_Pack(2, left, right) : Py_XNewRef(right);
  Py_DECREF(left);
  Py_XDECREF(right);
  return result;
}

PyMethodDef halves_functions[] = {
    {"lists_of_halves", lists_of_halves, METH_VARARGS, NULL},
    {0},
};
