#ifndef SFXC_RESOURCES_H
#define SFXC_RESOURCES_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The functions use no heap and change no global, so any thread or interrupt may call them.

typedef struct sfxc_file {
    const char* name;  // the whole path
    size_t size;
    uint64_t hash;  // the first 8 bytes of its SHA-256
    // For the decoder.
    const unsigned char* packed;
    size_t packed_size;
} sfxc_file;

enum {
    SFXC_OK,
    SFXC_NO_FILE,    // the file is NULL
    SFXC_TOO_SMALL,  // the buffer or the window; nothing has been written
    SFXC_DAMAGED
};

// All files, in the byte order of their names.
extern const sfxc_file sfxc_files[];
extern const size_t sfxc_file_count;

// NULL if there is no such file.
const sfxc_file* sfxc_find(const char* path);

// Writes the file's bytes, and returns 0 or an error. It takes under 4 KB of stack.
int sfxc_read(const sfxc_file* file, void* buffer, size_t capacity);

// The bytes of a file that is stored uncompressed, where they lie. NULL for any other.
const void* sfxc_data(const sfxc_file* file);

// The state of reading one file piece by piece. Its fields are the decoder's own.
typedef struct sfxc_stream {
    const unsigned char* next;
    const unsigned char* limit;
    const unsigned char* dictionary_end;
    unsigned char* window;
    size_t dictionary_size;
    size_t window_size;
    size_t window_position;
    size_t position;
    size_t size;
    uint32_t range;
    uint32_t code;
    uint32_t checksum;
    uint32_t expected_checksum;
    uint32_t distances[4];
    uint16_t match_left;
    uint8_t tokens;
    uint8_t last_byte;
    uint8_t flags;
    uint8_t error;
    uint16_t model[1860];
} sfxc_stream;

// The bytes of window that a stream of this file needs: at most its size, and 0 if it is stored.
size_t sfxc_window_size(const sfxc_file* file);

// Begins to read the file. The window has to last as long as the stream, and there is no closing.
int sfxc_open(sfxc_stream* stream, const sfxc_file* file, void* window, size_t window_size);

// Writes the next bytes, and sets `count` to how many. That is less than `capacity` only at the
// end. The checksum is compared with the last piece, so the earlier ones are not yet verified.
int sfxc_read_next(sfxc_stream* stream, void* buffer, size_t capacity, size_t* count);

#ifdef __cplusplus
}
#endif

#endif
