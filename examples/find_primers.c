/* find_primers PRIMERS SEQUENCES [EDITS]: where primers bind, on either strand. Both files are
 * FASTA. */
#define _XOPEN_SOURCE 700
#include "fasta.h"

static editkit_config *config_for_primers(void) {
  editkit_config *config = allocated(editkit_config_new());
  check(editkit_config_set_encoding(config, EDITKIT_ENCODING_BYTES));
  check(editkit_config_set_iupac_costs(config));
  /* N in a sequence is a base that was not read. If it were free, every gap in an assembly would
   * match every primer. */
  for (const char *code = IUPAC_CODES; *code != 'N'; code++) {
    check(editkit_config_set_substitute_cost(config, (uint32_t)*code, 'N', 1));
  }
  check(editkit_config_set_max_length(config, SIZE_MAX));
  check(editkit_config_set_threads(config, 0));
  check(editkit_config_set_progress(config, draw_progress, NULL));
  return config;
}

/* Item 2i is primer i, and item 2i + 1 its reverse complement. */
static editkit_list *strands_of(const editkit_config *config, Fasta primers, uint64_t max) {
  for (size_t i = 0; i < primers.count; i++) {
    size_t len = (size_t)(primers.offsets[i + 1] - primers.offsets[i]);
    if (len <= max) {
      fprintf(stderr, "The primer %s has %zu letters, so it would match everywhere.\n",
              primers.names[i], len);
      exit(EXIT_FAILURE);
    }
  }
  editkit_list *forward, *both;
  check(editkit_list_from_offsets(config, primers.letters, (size_t)primers.offsets[primers.count],
                                  primers.offsets, 8, primers.count, &forward, NULL));
  check(editkit_list_both_strands(forward, &both, NULL));
  editkit_list_free(forward);
  return both;
}

/* Positions count from 1 and include the last letter, on the forward strand, as in GFF. */
static void print_sites(Fasta primers, Fasta sequences, const editkit_sites *sites) {
  puts("sequence\tprimer\tstrand\tfirst\tlast\tedits\tletters");
  for (size_t i = 0; i < editkit_sites_len(sites); i++) {
    editkit_site site = editkit_sites_data(sites)[i];
    const char *sequence = sequences.names[site.text], *primer = primers.names[site.pattern / 2];
    print_text(sequence, strlen(sequence));
    putchar('\t');
    print_text(primer, strlen(primer));
    printf("\t%c\t%zu\t%zu\t%d\t%.*s\n", "+-"[site.pattern % 2], site.start + 1, site.end,
           (int)site.distance, (int)(site.end - site.start),
           sequences.letters + sequences.offsets[site.text] + site.start);
  }
}

int main(int argc, char **argv) {
  char *rest = "";
  uint64_t max = argc == 4 ? strtoull(argv[3], &rest, 10) : 2;
  if (argc < 3 || argc > 4 || *rest || (argc == 4 && !isdigit((unsigned char)*argv[3]))) {
    fputs("usage: find_primers PRIMERS.fasta SEQUENCES.fasta [EDITS; default 2]\n", stderr);
    return EXIT_FAILURE;
  }
  Fasta primers = read_fasta(argv[1]), sequences = read_fasta(argv[2]);
  editkit_config *config = config_for_primers();
  editkit_list *patterns = strands_of(config, primers, max);

  editkit_sites *sites;
  check(editkit_find_many(config, patterns, sequences.letters,
                          (size_t)sequences.offsets[sequences.count], sequences.offsets, 8,
                          sequences.count, max, EDITKIT_FIND_SEPARATE, &sites, NULL));
  clear_progress();
  print_sites(primers, sequences, sites);

  editkit_sites_free(sites);
  editkit_list_free(patterns);
  editkit_config_free(config);
  free_fasta(primers);
  free_fasta(sequences);
  return 0;
}
