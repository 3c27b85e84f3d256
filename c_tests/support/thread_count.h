#ifndef THREAD_COUNT_H
#define THREAD_COUNT_H

#include <stddef.h>

/* The threads of this process, or 0 if the system does not tell. */
size_t thread_count(void);

#endif
