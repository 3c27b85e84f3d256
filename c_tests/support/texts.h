/* Texts that are known both as symbols and as the units of an encoding, and seeded random ones. */
#ifndef TEXTS_H
#define TEXTS_H

#include "check.h"

enum { ENCODINGS = 5 };

typedef struct {
  uint32_t *symbols;
  size_t count;
  void *units;
  size_t len;
  size_t *starts; /* count + 1 positions in units */
} Text;

/* A Text as the two arguments of a call. */
#define UNITS(text) (text).units, (text).len

size_t unit_size(uint32_t encoding);
Text text_new(uint32_t encoding, const uint32_t *symbols, size_t count);
/* Valid UTF-8, converted as a caller with that encoding would hold it. */
Text text_from_utf8(uint32_t encoding, const char *utf8);
/* Symbols [start, end), for the textbook methods. It owns nothing and has no units. */
Text text_slice(Text text, size_t start, size_t end);
/* The index of the symbol that starts at this unit. Fails inside a symbol. */
size_t symbol_at(Text text, size_t position);
void text_free(Text text);

/* The same sequence in every run. Not for threads. */
uint64_t random_below(uint64_t bound);
/* A symbol of an alphabet that grows from ASCII to the widest that the encoding has. */
uint32_t letter(uint32_t encoding, size_t index);
Text random_text(uint32_t encoding, size_t letters, size_t count);
/* `text` after so many random edits; only substitutions and swaps if `same_length`. */
Text edited_text(uint32_t encoding, size_t letters, Text text, size_t edits, int same_length);
/* `len` of the first `letters` lower-case letters and a NUL, to be freed. */
char *random_ascii(size_t letters, size_t len);
/* A UTF-8 list of `rows` texts of `width` bytes each. */
editkit_list *list_of_rows(const char *data, size_t rows, size_t width);

/* Splits the next line of a file at tabs. Gives the number of fields, or 0 at the end. The fields
 * live until the next call. */
size_t read_fields(FILE *file, char **fields, size_t capacity);

#endif
