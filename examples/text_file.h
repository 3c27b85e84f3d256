/* What the examples share for input: UTF-8 files as people save them. */
#ifndef TEXT_FILE_H
#define TEXT_FILE_H

#include <errno.h>

#include "terminal.h"

#define UTF8_BOM "\xEF\xBB\xBF"

typedef struct {
  char *data; /* ends in a NUL */
  size_t len;
} File;

/* The lines that hold something, trimmed, each with its number in the file. */
typedef struct {
  File file;
  const char **texts;
  size_t *numbers;
  size_t count;
} Lines;

/* A line ends at LF, at CRLF, or at a lone CR. */
static inline int ends_line(const char *at) {
  return *at == '\n' || (*at == '\r' && at[1] != '\n');
}

static inline size_t count_line_ends(const char *text, size_t len) {
  size_t count = 0;
  for (size_t i = 0; i < len; i++) count += (size_t)ends_line(text + i);
  return count;
}

static inline int starts_with(File file, const char *mark, size_t len) {
  return file.len >= len && memcmp(file.data, mark, len) == 0;
}

static inline void refuse_file(const char *path, size_t line, const char *cause,
                               const char *encoding) {
  fprintf(stderr, "%s: line %zu is not UTF-8: %s.\n", path, line, cause);
  fprintf(stderr, "Save the file as UTF-8, or convert it: iconv -f %s -t UTF-8\n", encoding);
  exit(EXIT_FAILURE);
}

static inline void require_utf8(const char *path, File file) {
  if (starts_with(file, "\xFF\xFE\0\0", 4) || starts_with(file, "\0\0\xFE\xFF", 4)) {
    refuse_file(path, 1, "it starts with the byte-order mark of UTF-32", "UTF-32");
  }
  if (starts_with(file, "\xFF\xFE", 2) || starts_with(file, "\xFE\xFF", 2)) {
    refuse_file(path, 1, "it starts with the byte-order mark of UTF-16", "UTF-16");
  }
  /* A NUL is valid UTF-8, but in a text file it is nearly always half of a UTF-16 unit. */
  size_t at = strlen(file.data);
  if (at < file.len) {
    refuse_file(path, 1 + count_line_ends(file.data, at),
                "it has a NUL byte, as UTF-16 and binary files do",
                at % 2 ? "UTF-16LE" : "UTF-16BE");
  }
  editkit_status status = editkit_validate(NULL, file.data, file.len, &at);
  if (status == EDITKIT_INVALID_TEXT) {
    char cause[100];
    sprintf(cause, "byte 0x%02X points to a legacy encoding such as Windows-1252 or GBK",
            (unsigned char)file.data[at]);
    refuse_file(path, 1 + count_line_ends(file.data, at), cause, "ITS-ENCODING");
  }
  check(status);
}

/* The file's text without a byte-order mark. Ends the program if there is none to be had. */
static inline File read_file(const char *path) {
  FILE *stream = fopen(path, "rb");
  File file = {NULL, 0};
  for (size_t capacity = 1 << 16; stream && !feof(stream) && !ferror(stream); capacity *= 2) {
    file.data = allocated(realloc(file.data, capacity + 1));
    file.len += fread(file.data + file.len, 1, capacity - file.len, stream);
    file.data[file.len] = '\0';
  }
  if (!stream || ferror(stream)) {
    fprintf(stderr, "%s: %s\n", path, strerror(errno));
    exit(EXIT_FAILURE);
  }
  fclose(stream);
  require_utf8(path, file);
  while (starts_with(file, UTF8_BOM, 3)) memmove(file.data, file.data + 3, (file.len -= 3) + 1);
  return file;
}

static inline Lines read_lines(const char *path) {
  File file = read_file(path);
  size_t most = 1 + count_line_ends(file.data, file.len);
  Lines lines = {file, allocated(calloc(most, sizeof(char *))),
                 allocated(calloc(most, sizeof(size_t))), 0};
  char *next = file.data;
  for (size_t number = 1; *next; number++) {
    /* Files that were joined have a byte-order mark in the middle. */
    char *start = next + (strncmp(next, UTF8_BOM, 3) == 0 ? 3 : 0);
    char *end = start + strcspn(start, "\r\n");
    next = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0');
    while (start < end && strchr(" \t", *start)) start++;
    while (start < end && strchr(" \t", end[-1])) end--;
    if (start == end) continue;
    *end = '\0';
    lines.texts[lines.count] = start;
    lines.numbers[lines.count++] = number;
  }
  if (lines.count == 0) {
    fprintf(stderr, "%s: the file holds no text\n", path);
    exit(EXIT_FAILURE);
  }
  return lines;
}

static inline void free_lines(Lines lines) {
  free(lines.file.data);
  free(lines.texts);
  free(lines.numbers);
}

#endif
