/* Settings that the tests can read back, and the plain recurrence that says what is right. */
#ifndef MODEL_H
#define MODEL_H

#include "texts.h"

enum { METRICS = 5, MAX_OWN_COSTS = 8 };

/* What the recurrence gives where no edits of the metric lead. */
#define NO_WAY (UINT64_MAX / 4)

/* The cost of one edit of one symbol, or of one pair. `kind` is an EDITKIT_EDIT_*. */
typedef struct {
  uint32_t kind, first, second, cost;
} OwnCost;

typedef struct {
  uint32_t metric, encoding;
  uint32_t insert, delete, substitute, transpose;
  size_t own_count;
  OwnCost own[MAX_OWN_COSTS];
} Model;

Model unit_model(uint32_t metric, uint32_t encoding);
/* Any encoding, any costs that the metric supports, and now and then costs for single symbols. It
 * notes itself as the case. */
Model random_model(uint32_t metric);
editkit_config *config_of(Model model);

/* Two texts of about `longest` symbols at most, alike or unrelated, that the metric can compare. */
void random_pair(const Model *model, size_t longest, Text *a, Text *b);

/* Of one edit, or NO_WAY if the metric lacks it. `second` counts for substitutions and swaps only. */
uint64_t cost_of(const Model *model, uint32_t kind, uint32_t first, uint32_t second);

/* The full table, to be freed. With `free_start`, a may begin anywhere in b. */
uint64_t *full_table(const Model *model, Text a, Text b, int free_start);
uint64_t true_distance(const Model *model, Text a, Text b);

/* Checks that a script is well formed, turns a into b, and costs what it says. */
void check_script(const Model *model, Text a, Text b, const editkit_script *script);

#endif
