/* Loads a JNI library with every symbol bound, for a platform that has no JVM here. */
#include <dlfcn.h>
#include <stdio.h>

int main(int count, char **arguments) {
    void *library = dlopen(arguments[count - 1], RTLD_NOW);
    if (library && dlsym(library, "JNI_OnLoad")) return 0;
    puts(dlerror());
    return 1;
}
