/* Every function that compares texts, behind one signature, so that a test can put the same
 * question to all of them. Calls on lists get lists of one text each. */
#ifndef CALLS_H
#define CALLS_H

#include "check.h"

typedef struct {
  const editkit_config *config;
  const void *a;
  size_t a_len;
  const void *b;
  size_t b_len;
} Question;

/* What a call's answer means. */
typedef enum {
  DISTANCE,   /* from a to b */
  SIMILARITY, /* in millionths, rounded down */
  SHARED,     /* a count of symbols, whatever the metric and costs */
  BEST_HIT,   /* the least distance from a to a stretch of b */
  SUGGESTIONS /* 1 if b is suggested for a, else 0 */
} Meaning;

typedef struct {
  const char *name;
  Meaning meaning;
  /* Frees all that it takes. A search that finds nothing answers NOTHING. */
  editkit_status (*ask)(Question question, uint64_t *answer);
} Call;

#define NOTHING UINT64_MAX

/* Ends with a NULL name. */
extern const Call CALLS[];

/* The status of a call, which it notes as the case beside `topic`. */
editkit_status status_of_call(const Call *call, const char *topic, Question question);
/* The answer of a call that must succeed. */
uint64_t answer_of_call(const Call *call, const char *topic, Question question);

#endif
