// Prints a file that is built into it, a few bytes at a time.
#include <stdio.h>

#include "assets.h"

int main(void) {
    static assets_stream stream;
    static unsigned char window[4096];  // as --window says in meson.build
    int error = assets_open(&stream, assets_find("greeting.txt"), window, sizeof window);
    char piece[16];
    for (size_t count = sizeof piece; error == ASSETS_OK && count == sizeof piece;) {
        error = assets_read_next(&stream, piece, sizeof piece, &count);
        fwrite(piece, 1, count, stdout);
    }
    return error;
}
