/* play_files [--hostile] SCRIPT...: prints each script's hash. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "script.h"

int main(int count, char **arguments)
{
    static char text[1 << 22];
    hostile_float_mode = count > 1 && strcmp(arguments[1], "--hostile") == 0;
    for (int i = 1 + hostile_float_mode; i < count; i++) {
        FILE *file = fopen(arguments[i], "rb");
        if (!file)
            return perror(arguments[i]), 1;
        size_t size = fread(text, 1, sizeof text, file);
        fclose(file);
        printf("%016" PRIx64 "\n", play(text, size));
        fflush(stdout);
    }
    return 0;
}
