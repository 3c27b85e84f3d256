/* Every function that compares texts, on one fixed sample in which each setting changes some
 * result. */
#ifndef OUTCOMES_H
#define OUTCOMES_H

#include "check.h"

typedef struct {
  editkit_status status; /* the first that was not OK */
  uint64_t digest;       /* of all results */
} Outcome;

/* The second texts of the sample, as a list to be freed. */
editkit_list *sample_list(const editkit_config *config);
/* `function` is a name after "editkit_". The sample's lists are made with `reading`. */
Outcome outcome_of(const char *function, const editkit_config *config,
                   const editkit_config *reading);

#endif
