/* Assertions that name the place and the case, and end the program. For C and C++. */
#ifndef CHECK_H
#define CHECK_H

#include <editkit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Says what is being tested; a failure prints it. */
void note_case(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check_true(int holds, const char *code, const char *file, int line);
void check_equal(uint64_t got, uint64_t wanted, const char *code, const char *file, int line);

/* Zeroed memory, or the end of the program. */
void *allocate(size_t count, size_t size);

#ifdef __cplusplus
}
#endif

#define CHECK(condition) check_true(!!(condition), #condition, __FILE__, __LINE__)
#define CHECK_EQ(got, wanted) check_equal((got), (wanted), #got, __FILE__, __LINE__)
#define CHECK_OK(status) CHECK_EQ(status, EDITKIT_OK)

#define COUNT(array) (sizeof(array) / sizeof *(array))
/* A C string as the two arguments of a text. */
#define TEXT(string) (string), strlen(string)

#endif
