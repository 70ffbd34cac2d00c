/* The stack machine of tests/conformance/README.md. */
#ifndef MACHINE_H
#define MACHINE_H

#include "check.h"

/* Runs one step, and writes its answer, if any. The argument is NUL-terminated, but may hold NULs too. */
void machine_step(const char *word, char *argument, size_t len, FILE *answer);
void machine_reset(void);

#endif
