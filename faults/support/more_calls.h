/* The functions that read a caller's texts and are not in CALLS, since the C tests have no meaning
 * for their answers. Here an answer is a digest of the result. */
#ifndef MORE_CALLS_H
#define MORE_CALLS_H

#include "support/calls.h"

/* Walks CALLS and then these, from NULL to NULL. */
const Call *next_call(const Call *call);

/* Each frees its argument, which may be NULL. */
uint64_t digest_of_matches(editkit_matches *matches);
uint64_t digest_of_sites(editkit_sites *sites);

#endif
