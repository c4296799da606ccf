// For c_form_test.sh, which makes the header. Reads each file whole and in pieces, checks what
// holds for any input, and prints each file's hash, CRC-32 and name. With BARE_METAL it needs no
// library, and runs on QEMU's Cortex-M boards.
#include "assets.h"

#ifndef LARGEST
#define LARGEST 400000
#endif
#ifndef WINDOW
#define WINDOW LARGEST
#endif

#ifdef BARE_METAL
static void semihost(int operation, const void* argument) {
    register int r0 __asm__("r0") = operation;
    register const void* r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

static void say(const char* text) {
    semihost(4, text);
}

static void stop(int status) {
    semihost(0x18, (const void*)(status == 0 ? 0x20026 : 0x20023));
}
#else
#include <stdio.h>
#include <stdlib.h>

static void say(const char* text) {
    fputs(text, stdout);
}

static void stop(int status) {
    exit(status);
}
#endif

static void require(int holds, const char* what) {
    if (!holds) {
        say("not so: ");
        say(what);
        stop(1);
    }
}

static void say_hex(uint32_t number) {
    char digits[9];
    for (int place = 0; place < 8; ++place) {
        digits[place] = "0123456789abcdef"[number >> (28 - place * 4) & 15];
    }
    digits[8] = 0;
    say(digits);
}

static uint32_t add_to_crc(uint32_t crc, const unsigned char* bytes, size_t size) {
    crc = ~crc;
    for (size_t bit = 0; bit < size * 8; ++bit) {
        crc ^= bit % 8 == 0 ? bytes[bit / 8] : 0U;
        crc = crc >> 1 ^ (crc & 1) * 0xEDB88320U;
    }
    return ~crc;
}

static unsigned char whole[LARGEST + 1];
static unsigned char window[WINDOW];
static assets_stream stream;

static uint32_t crc_of_stream(const assets_file* file) {
    const size_t needed = assets_window_size(file);
    require(needed <= sizeof window, "the window is within the limit");
    require(needed == 0 || assets_open(&stream, file, window, needed - 1) == ASSETS_TOO_SMALL,
            "a small window is refused");
    require(assets_open(&stream, file, window, needed) == ASSETS_OK, "it opens");
    unsigned char piece[77];
    uint32_t crc = 0;
    for (size_t count = sizeof piece; count == sizeof piece;) {
        require(assets_read_next(&stream, piece, sizeof piece, &count) == ASSETS_OK, "it streams");
        crc = add_to_crc(crc, piece, count);
    }
    return crc;
}

static void check_whole(const assets_file* file, uint32_t crc) {
    whole[0] = whole[file->size] = 42;
    require(file->size == 0 ||
                (assets_read(file, whole, file->size - 1) == ASSETS_TOO_SMALL && whole[0] == 42),
            "a small buffer is refused");
    require(assets_read(file, whole, file->size) == ASSETS_OK, "it is read");
    require(whole[file->size] == 42, "nothing is written behind the buffer");
    require(add_to_crc(0, whole, file->size) == crc, "both ways give the same bytes");
    assets_file cut = *file;
    cut.packed_size /= 2;
    whole[file->size / 2] ^= 1;
    // The decoder reads zeros past the end, and those can be all that a long run needs.
    const int is_one_run = file->size / 100 > file->packed_size;
    require(assets_read(&cut, whole, file->size) == ASSETS_DAMAGED ||
                (is_one_run && add_to_crc(0, whole, file->size) == crc),
            "damage is noticed");
}

int main(void) {
    require(sizeof stream <= 4096, "a stream takes at most 4 KB");
    require(!assets_find("no/such") && !assets_find("") && !assets_find(0), "it is not there");
    require(assets_read(0, whole, 1) == ASSETS_NO_FILE, "no file is an error");
    for (size_t number = 0; number < assets_file_count; ++number) {
        const assets_file* file = assets_files + number;
        require(assets_find(file->name) == file, "it is found");
        const uint32_t crc = crc_of_stream(file);
        if (file->size <= LARGEST) {
            check_whole(file, crc);
        }
        const unsigned char* data = (const unsigned char*)assets_data(file);
        require(!data || add_to_crc(0, data, file->size) == crc, "it lies ready");
        say_hex((uint32_t)(file->hash >> 32));
        say_hex((uint32_t)file->hash);
        say(" ");
        say_hex(crc);
        say(data && file->size > 100 ? " stored " : " ");
        say(file->name);
        say("\n");
    }
    stop(0);
    return 0;
}

#ifdef BARE_METAL
// The top of a micro:bit's 16 KB of memory, and where to start.
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t stack;
    int (*start)(void);
} vectors = {0x20004000, main};
#endif
