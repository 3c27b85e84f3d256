/* compare A B: the distances between two texts, their alignment, and the table if they are short.
 */
#define _XOPEN_SOURCE 700
#include <locale.h>
#include <wchar.h>

#include "distances.h"

enum { COLUMNS_PER_LINE = 26, LONGEST_IN_TABLE = 16 }; /* what fits in 80 terminal cells */

/* One column of the alignment. */
typedef struct {
  wchar_t a, b; /* 0 for a gap */
  uint32_t kind;
} Column;

/* One wchar_t for each code point, so that positions in the script are plain indices. */
static wchar_t *code_points(const char *name, const char *text) {
  size_t bad = 0, len = strlen(text);
  if (editkit_validate(NULL, text, len, &bad) != EDITKIT_OK) {
    fprintf(stderr, "%s is not UTF-8 at byte %zu\n", name, bad + 1);
    exit(EXIT_FAILURE);
  }
  wchar_t *wide = allocated(calloc(len + 1, sizeof *wide));
  mbstowcs(wide, text, len);
  return wide;
}

/* The terminal cells that print_symbol needs: two for Chinese. */
static int width_of(wchar_t symbol) { return wcwidth(symbol) == 2 ? 2 : 1; }

/* Prints a symbol, then spaces up to `width` cells. */
static void print_symbol(wchar_t symbol, int width) {
  int padding = width - width_of(symbol);
  if (symbol < ' ') symbol = symbol ? 0x2400 + symbol : '-';
  if (wcwidth(symbol) < 0) symbol = 0xFFFD;
  /* A combining mark gets a dotted circle to sit on. */
  printf("%s%lc%*s", wcwidth(symbol) == 0 ? "◌" : "", (wint_t)symbol, padding, "");
}

/* Spreads a script out to one column for each step. Gives their number. */
static size_t columns_of(const editkit_script *script, const wchar_t *a, const wchar_t *b,
                         Column *columns) {
  size_t count = 0;
  for (size_t e = 0; e < editkit_script_len(script); e++) {
    editkit_edit edit = editkit_script_data(script)[e];
    for (size_t i = edit.a_start, j = edit.b_start; i < edit.a_end || j < edit.b_end; i++, j++) {
      columns[count++] = (Column){i < edit.a_end ? a[i] : 0, j < edit.b_end ? b[j] : 0, edit.kind};
    }
  }
  return count;
}

static void print_alignment(const Column *columns, size_t count) {
  static const char *const colours[] = {PLAIN, YELLOW, GREEN, RED}; /* by kind, as the marks are */
  for (size_t first = 0; first < count; first += COLUMNS_PER_LINE) {
    for (int row = 0; row < 3; row++) {
      putchar('\n');
      for (size_t i = first; i < count && i < first + COLUMNS_PER_LINE; i++) {
        Column c = columns[i];
        colour(colours[c.kind]);
        int width = width_of(c.a) > width_of(c.b) ? width_of(c.a) : width_of(c.b);
        print_symbol(row == 0 ? c.a : row == 1 ? c.b : L" ~+-"[c.kind], width + 1);
      }
      colour(PLAIN);
    }
    putchar('\n');
  }
  puts("(~ substitute, + insert, - delete)");
}

static void print_table(const editkit_config *config, const wchar_t *a, const wchar_t *b,
                        const Column *path, size_t steps) {
  enum { CELLS = (LONGEST_IN_TABLE + 1) * (LONGEST_IN_TABLE + 1) };
  uint64_t cells[CELLS];
  size_t rows, columns;
  check(editkit_table(config, a, wcslen(a), b, wcslen(b), cells, CELLS, &rows, &columns));
  char on_path[CELLS] = {1};
  for (size_t step = 0, cell = 0; step < steps; step++) {
    cell += (path[step].a ? columns : 0) + (path[step].b ? 1 : 0);
    on_path[cell] = 1;
  }

  printf("\n%8s", "");
  for (size_t j = 1; j < columns; j++) print_symbol(b[j - 1], 4);
  for (size_t i = 0; i < rows; i++) {
    putchar('\n');
    print_symbol(i ? a[i - 1] : ' ', 2);
    for (size_t cell = i * columns; cell < (i + 1) * columns; cell++) {
      colour(on_path[cell] ? GREEN : PLAIN);
      printf("%3" PRIu64 "%c", cells[cell], on_path[cell] ? '*' : ' ');
    }
    colour(PLAIN);
  }
  puts("\n(* a best path)");
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: compare A B\n", stderr);
    return EXIT_FAILURE;
  }
  if (!setlocale(LC_CTYPE, "C.UTF-8") && !setlocale(LC_CTYPE, "en_US.UTF-8")) {
    fputs("compare needs the locale C.UTF-8 or en_US.UTF-8\n", stderr);
    return EXIT_FAILURE;
  }
  wchar_t *a = code_points("A", argv[1]), *b = code_points("B", argv[2]);
  print_text(argv[1], strlen(argv[1]));
  fputs(" -> ", stdout);
  print_text(argv[2], strlen(argv[2]));
  puts("\n");
  print_distances(argv[1], strlen(argv[1]), argv[2], strlen(argv[2]));

  editkit_config *config = allocated(editkit_config_new());
  editkit_script *script;
  check(editkit_config_set_encoding(config, EDITKIT_ENCODING_U32));
  check(editkit_align(config, a, wcslen(a), b, wcslen(b), EDITKIT_NO_MAX, &script));
  Column *columns = allocated(calloc(wcslen(a) + wcslen(b) + 1, sizeof *columns));
  size_t count = columns_of(script, a, b, columns);
  print_alignment(columns, count);
  if (wcslen(a) <= LONGEST_IN_TABLE && wcslen(b) <= LONGEST_IN_TABLE) {
    print_table(config, a, b, columns, count);
  }

  free(columns);
  editkit_script_free(script);
  editkit_config_free(config);
  free(a);
  free(b);
  return 0;
}
