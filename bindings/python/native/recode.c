/* The code points of a str in other units. */

#include "peek.h"

static inline bool is_surrogate(uint32_t symbol) { return symbol >> 11 == 0xD800 >> 11; }

void widen(const Chars *chars, void *out, size_t unit_size) {
  const uint8_t *bytes = chars->units;
  const uint16_t *halves = chars->units;
  size_t len = chars->len;
  if (chars->unit_size == unit_size) {
    memcpy(out, chars->units, len * unit_size);
  } else if (unit_size == 2) {
    for (size_t i = 0; i < len; i++) ((uint16_t *)out)[i] = bytes[i];
  } else if (chars->unit_size == 1) {
    for (size_t i = 0; i < len; i++) ((uint32_t *)out)[i] = bytes[i];
  } else {
    for (size_t i = 0; i < len; i++) ((uint32_t *)out)[i] = halves[i];
  }
}

size_t first_surrogate(const Chars *chars) {
  for (size_t i = 0; chars->unit_size > 1 && i < chars->len; i++) {
    if (is_surrogate(symbol_at(chars->units, chars->unit_size, i))) return i;
  }
  return SIZE_MAX;
}

static inline size_t encode(const void *units, size_t unit_size, size_t len, uint8_t *out) {
  uint8_t *at = out;
  for (size_t i = 0; i < len; i++) {
    uint32_t symbol = symbol_at(units, unit_size, i);
    if (symbol < 0x800) {
      /* Letters of two bytes and spaces take turns, so a branch would be guessed wrongly. */
      uint32_t is_two = symbol >= 0x80;
      at[0] = (uint8_t)(symbol ^ (-is_two & (symbol ^ (0xC0 | symbol >> 6))));
      at[1] = (uint8_t)(0x80 | (symbol & 0x3F));
      at += 1 + is_two;
      continue;
    }
    if (is_surrogate(symbol)) return SIZE_MAX;
    if (symbol < 0x10000) {
      *at++ = (uint8_t)(0xE0 | symbol >> 12);
    } else {
      *at++ = (uint8_t)(0xF0 | symbol >> 18);
      *at++ = (uint8_t)(0x80 | (symbol >> 12 & 0x3F));
    }
    *at++ = (uint8_t)(0x80 | (symbol >> 6 & 0x3F));
    *at++ = (uint8_t)(0x80 | (symbol & 0x3F));
  }
  return (size_t)(at - out);
}

size_t encode_utf8(const Chars *chars, char *out) {
  /* A constant unit size gives each width a loop of its own. */
  switch (chars->unit_size) {
    case 1: return encode(chars->units, 1, chars->len, (uint8_t *)out);
    case 2: return encode(chars->units, 2, chars->len, (uint8_t *)out);
    default: return encode(chars->units, 4, chars->len, (uint8_t *)out);
  }
}
