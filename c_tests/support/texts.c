#include "texts.h"

size_t unit_size(uint32_t encoding) {
  if (encoding == EDITKIT_ENCODING_U32) return 4;
  return encoding == EDITKIT_ENCODING_UTF16 || encoding == EDITKIT_ENCODING_U16 ? 2 : 1;
}

/* Gives the number of units. */
static size_t encode(uint32_t encoding, uint32_t symbol, uint32_t units[4]) {
  if (encoding == EDITKIT_ENCODING_UTF16 && symbol > 0xFFFF) {
    units[0] = 0xD800 + ((symbol - 0x10000) >> 10);
    units[1] = 0xDC00 + (symbol & 0x3FF);
    return 2;
  }
  if (encoding == EDITKIT_ENCODING_UTF8 && symbol > 0x7F) {
    size_t len = symbol < 0x800 ? 2 : symbol < 0x10000 ? 3 : 4;
    for (size_t i = len - 1; i > 0; i--, symbol >>= 6) units[i] = 0x80 | (symbol & 0x3F);
    units[0] = ((0xF00u >> len) & 0xFF) | symbol;
    return len;
  }
  units[0] = symbol;
  return 1;
}

Text text_new(uint32_t encoding, const uint32_t *symbols, size_t count) {
  Text text = {allocate(count, 4), count, NULL, 0, allocate(count + 1, sizeof(size_t))};
  uint32_t units[4];
  for (size_t i = 0; i < count; i++) {
    text.symbols[i] = symbols[i];
    text.starts[i + 1] = text.len += encode(encoding, symbols[i], units);
  }
  /* Exactly as large as needed, so that a memory checker sees any read past the end. */
  size_t size = unit_size(encoding);
  text.units = allocate(text.len, size);
  for (size_t i = 0; i < count; i++) {
    for (size_t j = 0, len = encode(encoding, symbols[i], units); j < len; j++) {
      size_t at = text.starts[i] + j;
      if (size == 1) ((uint8_t *)text.units)[at] = (uint8_t)units[j];
      if (size == 2) ((uint16_t *)text.units)[at] = (uint16_t)units[j];
      if (size == 4) ((uint32_t *)text.units)[at] = units[j];
    }
  }
  return text;
}

Text text_from_utf8(uint32_t encoding, const char *utf8) {
  uint32_t *symbols = allocate(strlen(utf8), 4);
  size_t count = 0;
  for (const uint8_t *at = (const uint8_t *)utf8; *at;) {
    uint32_t symbol = *at++;
    if (symbol > 0x7F && encoding != EDITKIT_ENCODING_BYTES) {
      int more = symbol < 0xE0 ? 1 : symbol < 0xF0 ? 2 : 3;
      for (symbol &= 0x3F >> more; more; more--) symbol = symbol << 6 | (*at++ & 0x3F);
    }
    /* Under U16, each half of a surrogate pair is a symbol. */
    uint32_t split =
        encoding == EDITKIT_ENCODING_U16 ? EDITKIT_ENCODING_UTF16 : EDITKIT_ENCODING_U32;
    count += encode(split, symbol, symbols + count);
  }
  Text text = text_new(encoding, symbols, count);
  free(symbols);
  return text;
}

Text text_slice(Text text, size_t start, size_t end) {
  CHECK(start <= end && end <= text.count);
  return (Text){text.symbols + start, end - start, NULL, 0, NULL};
}

size_t symbol_at(Text text, size_t position) {
  size_t low = 0, high = text.count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (text.starts[middle] < position) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  CHECK_EQ(position, text.starts[low]);
  return low;
}

void text_free(Text text) {
  free(text.symbols);
  free(text.units);
  free(text.starts);
}

uint64_t random_below(uint64_t bound) {
  static uint64_t state = 2024;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (state >> 24) % bound;
}

uint32_t letter(uint32_t encoding, size_t index) {
  /* Some share their low byte or their low half, which a table of narrow keys would confuse. */
  static const uint32_t letters[] = {'a', 'b', 'c', 0, 0xE9, 0x461, 0x8DDD, 0x10061, 0x1F600};
  if (encoding == EDITKIT_ENCODING_BYTES) return ('a' + index * 37) & 0xFF;
  if (index >= COUNT(letters)) return 0x4E00 + (uint32_t)index;
  if (letters[index] <= 0xFFFF) return letters[index];
  if (encoding == EDITKIT_ENCODING_U16) return 0xD800 + (uint32_t)index;
  return encoding == EDITKIT_ENCODING_U32 && index % 2 == 0 ? UINT32_MAX : letters[index];
}

Text random_text(uint32_t encoding, size_t letters, size_t count) {
  uint32_t *symbols = allocate(count, 4);
  for (size_t i = 0; i < count; i++) symbols[i] = letter(encoding, random_below(letters));
  Text text = text_new(encoding, symbols, count);
  free(symbols);
  return text;
}

Text edited_text(uint32_t encoding, size_t letters, Text text, size_t edits, int same_length) {
  enum { SUBSTITUTE, SWAP, INSERT, DELETE, KEEP };
  uint32_t *symbols = allocate(2 * text.count, 4);
  size_t count = 0;
  for (size_t i = 0; i < text.count; i++) {
    int edit = random_below(text.count) < edits ? (int)random_below(same_length ? 2 : 4) : KEEP;
    if (edit == SUBSTITUTE || edit == INSERT) {
      symbols[count++] = letter(encoding, random_below(letters));
    }
    if (edit == SWAP && i + 1 < text.count) {
      symbols[count++] = text.symbols[i + 1];
      symbols[count++] = text.symbols[i++];
    } else if (edit != SUBSTITUTE && edit != DELETE) {
      symbols[count++] = text.symbols[i];
    }
  }
  Text edited = text_new(encoding, symbols, count);
  free(symbols);
  return edited;
}

char *random_ascii(size_t letters, size_t len) {
  char *text = allocate(len + 1, 1);
  for (size_t i = 0; i < len; i++) text[i] = (char)('a' + random_below(letters));
  return text;
}

size_t read_fields(FILE *file, char **fields, size_t capacity) {
  static char line[4096];
  CHECK(file);
  if (!fgets(line, sizeof line, file)) return 0;
  line[strcspn(line, "\n")] = '\0';
  size_t count = 0;
  for (char *field = line; field;) {
    CHECK(count < capacity);
    fields[count++] = field;
    field = strchr(field, '\t');
    if (field) *field++ = '\0';
  }
  return count;
}

editkit_list *list_of_rows(const char *data, size_t rows, size_t width) {
  uint32_t *offsets = allocate(rows + 1, sizeof *offsets);
  editkit_list *list;
  for (size_t i = 0; i <= rows; i++) offsets[i] = (uint32_t)(i * width);
  CHECK_OK(editkit_list_from_offsets(NULL, data, rows * width, offsets, 4, rows, &list, NULL));
  free(offsets);
  return list;
}
