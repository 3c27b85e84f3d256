/* The smallest user, linked to the static library. It prints the back end in use. */
#include "support/check.h"

int main(void) {
  char version[32];
  sprintf(version, "%d.%d.%d", EDITKIT_VERSION_MAJOR, EDITKIT_VERSION_MINOR, EDITKIT_VERSION_PATCH);
  CHECK(strcmp(version, EDITKIT_VERSION_STRING) == 0);
  CHECK(strcmp(version, editkit_version()) == 0);
  CHECK_EQ(editkit_levenshtein_utf8(TEXT("kitten"), TEXT("sitting")), 3);
  puts(editkit_cpu());
  return 0;
}
