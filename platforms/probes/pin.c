/* On Windows: a library stays loaded once another copy holds a pointer that only it can release. */
#include <resultant.h>
#include <windows.h>

static int released;

static void release(void *pointer) { released += pointer == &released; }

/* The argument is a second copy of the library, under another name. */
int main(int count, char **arguments) {
    const char *path = arguments[count - 1];
    FreeLibrary(LoadLibraryA(path));
    if (GetModuleHandleA(path)) return puts("an unused copy was not unloaded"), 1;

    HMODULE copy = LoadLibraryA(path);
    rslt_value_t (*pointer)(void *, void (*)(void *)) = (void *)GetProcAddress(copy, "rslt_pointer");
    rslt_result_t *(*ok)(rslt_value_t) = (void *)GetProcAddress(copy, "rslt_ok");
    rslt_result_t *adopted = rslt_warn(ok(pointer(&released, release)), "taken over");
    FreeLibrary(copy);
    if (!GetModuleHandleA(path)) return puts("the copy was unloaded"), 1;
    rslt_free(adopted);
    return released != 1;
}
