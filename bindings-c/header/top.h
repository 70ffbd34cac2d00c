/*
 * Resultant: a result that holds a value, or every problem found, each with its place.
 * This file is generated: change ffi/src/c/ or bindings-c/header/, and run `make header`.
 *
 * The rules, for every function:
 *
 * Ownership. A `const` handle is borrowed. Any other handle, and any rslt_value_t passed by value, is consumed: always,
 *   also when the call fails or skips its callback. The one exception is a collector or collection that a call adds to.
 *   What a call returns is yours if it is not `const`. What is `const`, and any rslt_str_t, lives as long as the handle
 *   or value that it came from.
 *
 * Callbacks. A callback borrows its arguments for the call, and gives up what it returns. To pass a borrowed value on,
 *   use rslt_value_take. `ctx` is passed through untouched. A callback must return: no longjmp, and no C++ exception.
 *
 * Texts and arrays. A text is UTF-8 and NUL-terminated; a function that ends in `_n` takes a length instead, and then
 *   NUL is a character like any other. Both are copied. (NULL, 0) is empty. Bytes that are not UTF-8 read back as they
 *   were given, and become U+FFFD in every format and in other languages.
 *
 * Misuse. No function sets a last error. A NULL handle, callback or text, or a callback that returns NULL, gives a failure
 *   with the code `resultant.misuse`, after any problems that the result had. Readers give false, 0, NULL or the empty
 *   text. No panic crosses into C: it gives a failure with the code `resultant.panic`. Running out of memory aborts.
 *
 * Threads. Any number of threads may read one result, and any thread may consume it once the others are done.
 *
 * Other copies. A result may come from a library with its own copy of Resultant inside, which must stay loaded until the
 *   result is freed. Every other handle, value and text belongs to the copy that made it.
 */
#ifndef RESULTANT_H
#define RESULTANT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RSLT_VERSION "@VERSION@"
#define RSLT_ABI_VERSION @ABI_VERSION@

#if defined(__GNUC__)
#define RSLT_NODISCARD __attribute__((warn_unused_result))
#define RSLT_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define RSLT_NODISCARD
#define RSLT_PRINTF(text, first)
#endif

/** A value or one or more problems, and any warnings. */
typedef struct rslt_result_t rslt_result_t;

/** An ordered collection of problems, or of warnings and notes. */
typedef struct rslt_problems_t rslt_problems_t;

/** An error and its place. */
typedef struct rslt_problem_t rslt_problem_t;
