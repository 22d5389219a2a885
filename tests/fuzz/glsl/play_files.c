/* Runs each file, and prints whether it linked. With --failing, it lets each allocation fail in turn. */
#include <stdio.h>
#include <string.h>

#include "target.h"

static char text[1 << 16];

int main(int count, char **arguments)
{
    int is_failing = count > 1 && !strcmp(arguments[1], "--failing");
    for (int i = 1 + is_failing; i < count; i++) {
        FILE *file = fopen(arguments[i], "rb");
        size_t size = fread(text, 1, sizeof text, file);
        fclose(file);
        int status = run_shaders(text, size), failures = 0;
        if (is_failing)
            do
                allocations_before_failure = failures++;
            while ((status = run_shaders(text, size)) == RAN_OUT_OF_MEMORY);
        printf("%s %d\n", status == RAN ? "linked" : "refused", failures);
    }
    return 0;
}
