/* Linked into the C suite, to print which file the library came from. */
#define _GNU_SOURCE
#include <resultant.h>

#ifdef _WIN32
#include <windows.h>

__attribute__((constructor)) static void print_library(void) {
    char path[MAX_PATH];
    GetModuleFileNameA(GetModuleHandleA("resultant_c.dll"), path, sizeof path);
    printf("library: %s\n", path);
}
#else
#include <dlfcn.h>

__attribute__((constructor)) static void print_library(void) {
    Dl_info found;
    /* The text is in the library's own data, where a function's address might be a stub in this program. */
    printf("library: %s\n", dladdr(rslt_version(), &found) ? found.dli_fname : "none");
}
#endif
