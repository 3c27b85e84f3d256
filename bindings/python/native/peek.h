/* Reading a str and a list in place.
 *
 * The stable ABI can only copy a str, or leave a UTF-8 copy attached to it for good, and it takes a
 * call for each item of a list. Either costs as much as the distance of two words. But a release
 * of CPython never changes its layouts. So the shim knows those of the releases that it was tested
 * with, checks them on sample objects at import, and otherwise makes the stable calls. */

#ifndef EDITKIT_PEEK_H
#define EDITKIT_PEEK_H

#include "shim.h"

#if defined(__GNUC__)
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
#endif

/* A str has 1, 2 or 4 bytes for each code point. */
typedef struct {
  const void *units;
  size_t len, unit_size;
  bool is_ascii;
} Chars;

typedef struct {
  /* If false, every peek declines. */
  bool is_known;
  /* Where the code points of a str start. */
  size_t ascii_start, other_start;
  /* Whether a tuple is whole once its items are set. From 3.14 it also keeps its hash. */
  bool tuples_are_plain;
  /* str.isascii, or NULL. */
  PyCFunction is_ascii;
} Layout;
extern Layout layout;

/* A tuple, where `tuples_are_plain`. */
typedef struct {
  PyVarObject ob_base;
  PyObject *items[];
} PlainTuple;

bool load_layout(void);
extern PyMethodDef peek_functions[];

#ifdef Py_LIMITED_API

typedef struct {
  PyObject ob_base;
  Py_ssize_t length;
  Py_hash_t hash;
  unsigned int interned : 2, kind : 3, compact : 1, ascii : 1;
} StrHead;

typedef struct {
  PyVarObject ob_base;
  PyObject **items;
} ListHead;

/* Declines, with no exception, anything but a plain str. */
static inline bool peek_str(PyObject *object, Chars *chars) {
  const StrHead *head = (const StrHead *)object;
  if (!layout.is_known || !PyUnicode_CheckExact(object) || !head->compact) return false;
  const char *units =
      (const char *)object + (head->ascii ? layout.ascii_start : layout.other_start);
  *chars = (Chars){units, (size_t)head->length, head->kind, head->ascii};
  return true;
}

/* The items of a list, or NULL. They stay in place until Python code runs. */
static inline PyObject *const *peek_list(PyObject *list) {
  return layout.is_known ? ((const ListHead *)list)->items : NULL;
}

#else /* A free-threaded build has no stable ABI, and is compiled for one release. */

static inline bool peek_str(PyObject *object, Chars *chars) {
  if (!layout.is_known || !PyUnicode_CheckExact(object) || !PyUnicode_IS_COMPACT(object)) {
    return false;
  }
  *chars = (Chars){PyUnicode_DATA(object), (size_t)PyUnicode_GET_LENGTH(object),
                   PyUnicode_KIND(object), PyUnicode_IS_ASCII(object)};
  return true;
}

static inline PyObject *const *peek_list(PyObject *list) {
  return layout.is_known ? PySequence_Fast_ITEMS(list) : NULL;
}

#endif

/* A first guess at the units of a text in a list. A buffer doubles from there. */
enum { USUAL_SIZE = 16 };

/* The strs of a long list are seldom in the cache, so each is asked for some items early. */
static inline void look_ahead(PyObject *const *items, size_t row, size_t end) {
  enum { LOOK_AHEAD = 24 };
  if (row + LOOK_AHEAD >= end) return;
  PREFETCH(items[row + LOOK_AHEAD]);
  PREFETCH((const char *)items[row + LOOK_AHEAD] + 63);
}

/* The stable ABI's one way to read a str in place. It declines all but ASCII, with no exception. */
bool peek_ascii(PyObject *object, Chars *chars);

static inline uint32_t symbol_at(const void *units, size_t unit_size, size_t index) {
  return unit_size == 1   ? ((const uint8_t *)units)[index]
         : unit_size == 2 ? ((const uint16_t *)units)[index]
                          : ((const uint32_t *)units)[index];
}

/* ---- recode.c. These need no GIL, and set no exception. */

/* Writes the code points in units of `unit_size` bytes, which is no less than their own. */
void widen(const Chars *chars, void *out, size_t unit_size);
/* The index of the first surrogate, or SIZE_MAX. */
size_t first_surrogate(const Chars *chars);
/* Room for the UTF-8 of any such str. */
static inline size_t utf8_bound(const Chars *chars) {
  return chars->len * (chars->unit_size == 4 ? 4 : chars->unit_size + 1);
}
/* Writes UTF-8 and returns its length, or SIZE_MAX if there is a surrogate. */
size_t encode_utf8(const Chars *chars, char *out);

#endif
