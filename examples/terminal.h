/* What the examples share for output: colour, safe text and a progress bar. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include <editkit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define YELLOW "\033[1;33m"
#define PLAIN "\033[0m"

/* Switches to a colour, on a terminal only. */
static inline void colour(const char *code) {
  const char *refused = getenv("NO_COLOR");
  if (!(refused && *refused) && isatty(STDOUT_FILENO)) fputs(code, stdout);
}

/* Prints UTF-8, with pictures in place of line ends, escapes and other control characters. */
static inline void print_text(const char *text, size_t len) {
  for (size_t i = 0; i < len; i++) {
    unsigned char byte = (unsigned char)text[i];
    if (byte < ' ' && byte != '\t') {
      printf("\xE2\x90%c", 0x80 + byte); /* U+2400 and up */
    } else {
      putchar(byte);
    }
  }
}

/* An editkit_progress_fn. Returning 1 instead would cancel the call. */
static inline int draw_progress(void *user, uint64_t done, uint64_t total) {
  static const char bar[] = "##############################";
  const int width = sizeof bar - 1;
  double share = total ? (double)done / (double)total : 1;
  (void)user;
  if (isatty(STDERR_FILENO)) {
    fprintf(stderr, "\r[%-*.*s] %3.0f%%", width, (int)(share * width), bar, share * 100);
  }
  return 0;
}

static inline void clear_progress(void) {
  if (isatty(STDERR_FILENO)) fputs("\r\033[K", stderr);
}

/* Ends the program if a call failed. */
static inline void check(editkit_status status) {
  if (status == EDITKIT_OK) return;
  fprintf(stderr, "editkit: %s\n", editkit_status_message(status));
  exit(EXIT_FAILURE);
}

/* Ends the program if an allocation failed. */
static inline void *allocated(void *memory) {
  if (!memory) check(EDITKIT_OUT_OF_MEMORY);
  return memory;
}

#endif
