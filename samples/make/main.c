// Lists the files that are built into it, and prints one.
#include <stdio.h>

#include "assets.h"

int main(void) {
    for (size_t number = 0; number < assets_file_count; ++number) {
        printf("%s: %zu bytes\n", assets_files[number].name, assets_files[number].size);
    }
    char text[100];
    const assets_file* file = assets_find("greeting.txt");
    if (assets_read(file, text, sizeof text) != ASSETS_OK) {
        return 1;
    }
    fwrite(text, 1, file->size, stdout);
    return 0;
}
