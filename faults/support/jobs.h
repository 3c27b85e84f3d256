/* Calls that together reach every kernel, every way to read a text and every index of a list. */
#ifndef JOBS_H
#define JOBS_H

#include "more_calls.h"
#include "support/model.h"

typedef struct {
  Model model;
  uint32_t rules;
  size_t letters; /* of the alphabet that `letter` has; 0 for words with accents and capitals */
  uint32_t scorer, gap_open, span;
  int is_iupac; /* the letters are then nucleotide codes */
} Setting;

extern const Setting SETTINGS[];
extern const size_t SETTING_COUNT;

editkit_config *config_for(const Setting *setting);
Text text_for(const Setting *setting, size_t count);

/* Whether the library takes this call with the setting, and the setting has a bearing on it. */
int serves(const Setting *setting, const Call *call);

typedef enum {
  PAIRS,
  MATRIX,
  NEAREST,
  JOIN,
  OWN_JOIN,
  SUGGEST,
  COUNT_PAIRS,
  COUNT_PACKED,
  NEAREST_AMONG,
  JOIN_WITHIN,
  FIND_MANY,
  BOTH_STRANDS,
  /* The rest go by similarity. */
  JOIN_SIMILAR,
  SIMILARITY_PAIRS,
  SIMILARITY_MATRIX,
  SIMILAR_AMONG,
  SIMILAR_WITHIN,
  GROUP,
  LIST_CALLS
} ListCall;

typedef struct {
  char name[128];
  editkit_config *config;
  Text a, b;
  /* A call on a and b; or else NULL, and `list_call` takes the pieces of each as a list. */
  const Call *call;
  ListCall list_call;
  editkit_list *items, *queries;
} Job;

/* Visits each job, opened. Those on lists may use `threads`. */
void each_job(uint32_t threads, void (*visit)(Job *job));

/* Gives a job new lists, without an index. */
void reopen(Job *job);

/* Frees all that it takes, but for what the lists keep. The answer sums up the whole result. */
editkit_status run_job(const Job *job, uint64_t *answer);
uint64_t answer_of_job(const Job *job);

#endif
