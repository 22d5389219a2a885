/* play_files [--hostile | --pictures] SCRIPT...: prints each script's hash.
 * --pictures also writes the first context's pixels, which must be bytes, to SCRIPT.ppm. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "script.h"

static char picture_path[4096];

static void write_picture(const void *rgba, int width, int height)
{
    FILE *file = fopen(picture_path, "wb");
    fprintf(file, "P6 %d %d 255\n", width, height);
    for (int y = height - 1; y >= 0; y--)
        for (int x = 0; x < width; x++)
            fwrite((const char *)rgba + 4 * (y * width + x), 1, 3, file);
    fclose(file);
}

int main(int count, char **arguments)
{
    static char text[1 << 22];
    const char *option = count > 1 && arguments[1][0] == '-' ? arguments[1] : "";
    hostile_float_mode = strcmp(option, "--hostile") == 0;
    show_picture = strcmp(option, "--pictures") == 0 ? write_picture : NULL;
    for (int i = *option ? 2 : 1; i < count; i++) {
        FILE *file = fopen(arguments[i], "rb");
        if (!file)
            return perror(arguments[i]), 1;
        size_t size = fread(text, 1, sizeof text, file);
        fclose(file);
        snprintf(picture_path, sizeof picture_path, "%s.ppm", arguments[i]);
        printf("%016" PRIx64 "\n", play(text, size));
        fflush(stdout);
    }
    return 0;
}
