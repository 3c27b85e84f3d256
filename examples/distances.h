/* Prints every distance between two UTF-8 texts. */
#ifndef DISTANCES_H
#define DISTANCES_H

#include <inttypes.h>

#include "terminal.h"

static inline void print_count(const char *name, uint64_t count) {
  clear_progress();
  if (editkit_status_of(count) == EDITKIT_LENGTH_MISMATCH) {
    printf("%-20s none, as the lengths differ\n", name);
  } else {
    check(editkit_status_of(count));
    printf("%-20s %" PRIu64 "\n", name, count);
  }
}

static inline void print_distances(const char *a, size_t a_len, const char *b, size_t b_len) {
  static const char *const names[] = {
      [EDITKIT_METRIC_LEVENSHTEIN] = "Levenshtein", [EDITKIT_METRIC_OSA] = "OSA",
      [EDITKIT_METRIC_DAMERAU] = "Damerau",         [EDITKIT_METRIC_INDEL] = "Indel",
      [EDITKIT_METRIC_HAMMING] = "Hamming",
  };
  editkit_config *config = allocated(editkit_config_new());
  check(editkit_config_set_progress(config, draw_progress, NULL));
  for (uint32_t metric = 0; metric < sizeof names / sizeof *names; metric++) {
    check(editkit_config_set_metric(config, metric));
    print_count(names[metric], editkit_distance(config, a, a_len, b, b_len, EDITKIT_NO_MAX));
  }
  print_count("Common subsequence", editkit_lcs_length(config, a, a_len, b, b_len));
  editkit_config_free(config);
}

#endif
