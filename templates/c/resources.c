// The files, and the functions that interface.h declares.
#include "features.hpp"

#include "c/decoder.h"

static const unsigned char sfxc_payload[] = {SFX_PAYLOAD};

#define SFXC_FILE(name, size, hash, packed, packed_size)                                   \
    {                                                                                      \
        (const char*)sfxc_payload + (name), size, UINT64_C(hash), sfxc_payload + (packed), \
            packed_size                                                                    \
    }

const sfxc_file sfxc_files[] = {SFX_FILE_ROWS};
const size_t sfxc_file_count = SFX_FILE_COUNT;

static const sfxc_shared sfxc_shared_parts = {SFX_SHARED_PARTS};

const sfxc_file* sfxc_find(const char* path) {
    for (size_t low = 0, high = sfxc_file_count; path && low < high;) {
        const size_t middle = low + (high - low) / 2;
        const unsigned char* name = (const unsigned char*)sfxc_files[middle].name;
        const unsigned char* wanted = (const unsigned char*)path;
        for (; *name == *wanted; ++name, ++wanted) {
            if (*name == 0) {
                return sfxc_files + middle;
            }
        }
        if (*name < *wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NULL;
}

const void* sfxc_data(const sfxc_file* file) {
    return file && sfxc_is_stored(file) && file->packed_size - SFXC_HEADER_SIZE >= file->size
               ? file->packed + SFXC_HEADER_SIZE
               : NULL;
}

size_t sfxc_window_size(const sfxc_file* file) {
    return sfxc_window_needed(&sfxc_shared_parts, file);
}

int sfxc_open(sfxc_stream* stream, const sfxc_file* file, void* window, size_t window_size) {
    return sfxc_start(stream, &sfxc_shared_parts, file, window, window_size);
}

int sfxc_read_next(sfxc_stream* stream, void* buffer, size_t capacity, size_t* count) {
    return sfxc_continue(stream, buffer, capacity, count);
}

// The buffer serves as the window.
int sfxc_read(const sfxc_file* file, void* buffer, size_t capacity) {
    sfxc_stream stream;
    if (file && capacity < file->size) {
        return SFXC_TOO_SMALL;
    }
    sfxc_open(&stream, file, buffer, capacity);
    return sfxc_read_next(&stream, buffer, capacity, &capacity);
}
