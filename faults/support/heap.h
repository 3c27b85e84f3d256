/* Stands in for glibc's allocator, to count what is taken and to refuse it. */
#ifndef HEAP_H
#define HEAP_H

#include <stddef.h>

/* Blocks that are not yet freed. */
size_t heap_blocks(void);

/* Starts a measurement, and gives the most bytes that the last one held beyond those at its start. */
size_t heap_peak(void);

/* Lets `granted` allocations pass, and refuses the `refused` after those. */
void heap_refuse(size_t granted, size_t refused);

/* The allocations that were asked for since then. */
size_t heap_asked(void);

/* Grants all from now on, and says whether any was refused. */
int heap_relent(void);

#endif
