/* Nucleotide FASTA files as they come: wrapped or not, in either case, with any line ends. */
#ifndef FASTA_H
#define FASTA_H

#include <ctype.h>

#include "text_file.h"

#define IUPAC_CODES "ACGTURYSWKMBDHVN"

/* Record i is letters[offsets[i], offsets[i + 1]), in upper case. Its name is its header's first
 * word. */
typedef struct {
  Lines lines;
  char *letters;
  uint64_t *offsets;
  const char **names;
  size_t count;
} Fasta;

static inline void refuse_fasta(const char *path, size_t line, const char *cause) {
  fprintf(stderr, "%s: line %zu: %s\n", path, line, cause);
  exit(EXIT_FAILURE);
}

static inline const char *name_in(char *header) {
  char *name = header + 1 + strspn(header + 1, " \t");
  name[strcspn(name, " \t")] = '\0';
  return *name ? name : "(unnamed)";
}

/* Spaces and digits lay a sequence out, as in GenBank's listings, and are no part of it. */
static inline void add_letters(Fasta *fasta, const char *path, size_t index) {
  for (const char *at = fasta->lines.texts[index]; *at; at++) {
    int letter = toupper((unsigned char)*at);
    if (isspace(letter) || isdigit(letter)) continue;
    if (!strchr(IUPAC_CODES, letter)) {
      char cause[100];
      sprintf(cause, isgraph(letter) ? "'%c' %s" : "byte 0x%02X %s", (unsigned char)*at,
              "is no nucleotide code. Proteins and gaps cannot be searched.");
      refuse_fasta(path, fasta->lines.numbers[index], cause);
    }
    fasta->letters[fasta->offsets[fasta->count]++] = (char)letter;
  }
}

/* Ends the program if the file is none of that kind. */
static inline Fasta read_fasta(const char *path) {
  Lines lines = read_lines(path);
  Fasta fasta = {lines, allocated(malloc(lines.file.len)),
                 allocated(calloc(lines.count + 1, sizeof(uint64_t))),
                 allocated(calloc(lines.count, sizeof(char *))), 0};
  for (size_t i = 0; i < lines.count; i++) {
    char *line = (char *)lines.texts[i];
    if (*line == '>') {
      fasta.names[fasta.count++] = name_in(line);
      fasta.offsets[fasta.count] = fasta.offsets[fasta.count - 1];
    } else if (*line == ';' || *line == '#') {
      continue;
    } else if (fasta.count > 0) {
      add_letters(&fasta, path, i);
    } else {
      refuse_fasta(path, lines.numbers[i],
                   *line == '@' ? "this looks like FASTQ. Convert it to FASTA first."
                                : "a FASTA file starts with a header, such as >name");
    }
  }
  if (fasta.count == 0) refuse_fasta(path, lines.numbers[0], "the file holds only comments");
  return fasta;
}

static inline void free_fasta(Fasta fasta) {
  free_lines(fasta.lines);
  free(fasta.letters);
  free(fasta.offsets);
  free(fasta.names);
}

#endif
