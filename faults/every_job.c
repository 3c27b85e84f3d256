/* Prints the back end and a digest of all answers, for runs on other CPUs to be compared. */
#include <inttypes.h>

#include "support/jobs.h"

static uint64_t digest;

static void add(Job *job) { digest = digest * 1009 + answer_of_job(job); }

int main(void) {
  each_job(2, add);
  printf("%s %" PRIx64 "\n", editkit_cpu(), digest);
  return 0;
}
