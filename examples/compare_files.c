/* compare_files X Y: the passages that changed between two UTF-8 files, and their distances. */
#define _XOPEN_SOURCE 700
#include "distances.h"
#include "text_file.h"

/* In bytes. Edits that are closer than SHORTEST_GAP read better as one passage. */
enum { SHORTEST_GAP = 12, CONTEXT = 30 };

/* A file, and how far its lines have been counted. */
typedef struct {
  File file;
  const char *sign, *colour;
  size_t counted, line;
} Side;

static size_t line_at(Side *side, size_t position) {
  side->line += count_line_ends(side->file.data + side->counted, position - side->counted);
  side->counted = position;
  return side->line;
}

static int inside_letter(char byte) { return (byte & 0xC0) == 0x80; }

/* Prints [start, end) in brackets, with some of the line around it. */
static void print_passage(const Side *side, size_t start, size_t end) {
  const char *text = side->file.data;
  size_t from = start, to = end;
  while (from > 0 && !strchr("\r\n", text[from - 1]) &&
         (start - from < CONTEXT || inside_letter(text[from])))
    from--;
  while (text[to] && !strchr("\r\n", text[to]) && (to - end < CONTEXT || inside_letter(text[to])))
    to++;

  fputs(side->sign, stdout);
  print_text(text + from, start - from);
  colour(side->colour);
  putchar('[');
  for (size_t i = start; i < end; i++) {
    print_text(text + i, 1);
    if (ends_line(text + i) && i + 1 < to) printf("\n%s", side->sign);
  }
  putchar(']');
  colour(PLAIN);
  print_text(text + end, to - end);
  putchar('\n');
}

static void print_changes(File a, File b, const editkit_script *script) {
  Side before = {a, "- ", RED, 0, 1}, after = {b, "+ ", GREEN, 0, 1};
  const editkit_edit *edits = editkit_script_data(script);
  size_t count = editkit_script_len(script);
  for (size_t first = 0; first < count; first++) {
    if (edits[first].kind == EDITKIT_EDIT_KEEP) continue;
    size_t last = first;
    for (size_t i = first + 1; i < count && edits[i].a_start - edits[last].a_end < SHORTEST_GAP;
         i++) {
      if (edits[i].kind != EDITKIT_EDIT_KEEP) last = i;
    }
    printf("line %zu -> line %zu\n", line_at(&before, edits[first].a_start),
           line_at(&after, edits[first].b_start));
    print_passage(&before, edits[first].a_start, edits[last].a_end);
    print_passage(&after, edits[first].b_start, edits[last].b_end);
    putchar('\n');
    first = last;
  }
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: compare_files X Y\n", stderr);
    return EXIT_FAILURE;
  }
  File a = read_file(argv[1]), b = read_file(argv[2]);
  editkit_config *config = allocated(editkit_config_new());
  editkit_script *script;
  check(editkit_config_set_progress(config, draw_progress, NULL));
  check(editkit_align(config, a.data, a.len, b.data, b.len, EDITKIT_NO_MAX, &script));
  clear_progress();
  print_changes(a, b, script);

  /* Last, so that the numbers stay on the screen. */
  printf("%s -> %s\n\n", argv[1], argv[2]);
  print_distances(a.data, a.len, b.data, b.len);
  if (!strchr(a.data, '\r') != !strchr(b.data, '\r')) {
    printf("\nOnly %s has CR in its line ends, and each one counts.\n",
           argv[strchr(a.data, '\r') ? 1 : 2]);
  }

  editkit_script_free(script);
  editkit_config_free(config);
  free(a.data);
  free(b.data);
  return 0;
}
