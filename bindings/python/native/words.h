/* The way in for two short strs, whose distance costs less than a Text and a Work would.
 *
 * It only ever declines. The general way then does the same work, and explains any failure. */

#ifndef EDITKIT_WORDS_H
#define EDITKIT_WORDS_H

#include "peek.h"

/* The longest str that is recoded on the stack. */
enum { LONGEST_WORD = 64 };

typedef struct {
  const editkit_config *handle;
  Chars sides[2];
  uint32_t rooms[2][LONGEST_WORD];
} Words;

#define WORDS(words)                                                                        \
  (words)->handle, (words)->sides[0].units, (words)->sides[0].len, (words)->sides[1].units, \
      (words)->sides[1].len

static inline bool word_widen(Chars *word, void *room, size_t unit_size) {
  if (word->unit_size == unit_size) return true;
  if (word->len > LONGEST_WORD) return false;
  widen(word, room, unit_size);
  word->units = room;
  return true;
}

static inline bool word_encode(Chars *word, void *room) {
  if (word->is_ascii) return true;
  if (word->len > LONGEST_WORD) return false;
  word->len = encode_utf8(word, room);
  word->units = room;
  return word->len != SIZE_MAX;
}

static ALWAYS_INLINE bool words_open(Words *words, Config *config, PyObject *const objects[2]) {
  Chars *a = &words->sides[0], *b = &words->sides[1];
  if (config->encoding != ENCODING_BY_TYPE || !peek_str(objects[0], a) ||
      !peek_str(objects[1], b)) {
    return false;
  }
  int encoding = EDITKIT_ENCODING_UTF8;
  if (config_takes_any_str(config)) {
    size_t unit_size = Py_MAX(a->unit_size, b->unit_size);
    encoding = plain_encoding(unit_size);
    if (!word_widen(a, words->rooms[0], unit_size) || !word_widen(b, words->rooms[1], unit_size)) {
      return false;
    }
  } else if (!word_encode(a, words->rooms[0]) || !word_encode(b, words->rooms[1])) {
    return false;
  }
  const Handle *handle = config_made_handle(config, encoding);
  if (!handle) return false;
  words->handle = handle->raw;
  return Py_MAX(a->len, b->len) <= handle->brief_length;
}

#endif
