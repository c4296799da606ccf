// Made by sfxgen. Compile it once, as C99 or C++.
#ifndef ASSETS_RESOURCES_H
#define ASSETS_RESOURCES_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The functions use no heap and change no global, so any thread or interrupt may call them.

typedef struct assets_file {
    const char* name;  // the whole path
    size_t size;
    uint64_t hash;  // the first 8 bytes of its SHA-256
    // For the decoder.
    const unsigned char* packed;
    size_t packed_size;
} assets_file;

enum {
    ASSETS_OK,
    ASSETS_NO_FILE,    // the file is NULL
    ASSETS_TOO_SMALL,  // the buffer or the window; nothing has been written
    ASSETS_DAMAGED
};

// All files, in the byte order of their names.
extern const assets_file assets_files[];
extern const size_t assets_file_count;

// NULL if there is no such file.
const assets_file* assets_find(const char* path);

// Writes the file's bytes, and returns 0 or an error. It takes under 4 KB of stack.
int assets_read(const assets_file* file, void* buffer, size_t capacity);

// The bytes of a file that is stored uncompressed, where they lie. NULL for any other.
const void* assets_data(const assets_file* file);

// The state of reading one file piece by piece. Its fields are the decoder's own.
typedef struct assets_stream {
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
} assets_stream;

// The bytes of window that a stream of this file needs: at most its size, and 0 if it is stored.
size_t assets_window_size(const assets_file* file);

// Begins to read the file. The window has to last as long as the stream, and there is no closing.
int assets_open(assets_stream* stream, const assets_file* file, void* window, size_t window_size);

// Writes the next bytes, and sets `count` to how many. That is less than `capacity` only at the
// end. The checksum is compared with the last piece, so the earlier ones are not yet verified.
int assets_read_next(assets_stream* stream, void* buffer, size_t capacity, size_t* count);

#ifdef __cplusplus
}
#endif

#endif

// The model of lzm, which its encoder shares. lzm is LZ77 with a binary range coder, as LZMA is,
// and has as many contexts as fit into 4 KB.
//
// A packed file is a byte of flags, the 32-bit FNV-1a of its bytes in big-endian order, and then
// either those bytes or a series of tokens. Each token is one of:
//
//     0                       a literal, as 8 bits in a tree that the byte before it chooses
//     1 1 rank length         a match at one of the last four distances
//     1 0 length distance     a match at a new distance
//
// A length or a distance, less one, is a class in a tree of bits and then its offset in that class.
// A distance that reaches before the file's start leads into the dictionary.

enum {
    ASSETS_STORED = 1,
    ASSETS_BINARY = 2,  // the contexts suit fields of 16 bits, and not text
    ASSETS_PRIMED = 4,  // the model starts from the priors
    ASSETS_HEADER_SIZE = 5
};

// Where each group of probabilities begins. A tree of n bits uses 2^n of them.
enum {
    ASSETS_IS_MATCH = 0,                        // by the last two tokens, and the position's parity
    ASSETS_IS_RECENT = ASSETS_IS_MATCH + 32,      // by the last two tokens
    ASSETS_RANKS = ASSETS_IS_RECENT + 16,         // by the last token
    ASSETS_LENGTHS = ASSETS_RANKS + 4 * 4,        // of new and of recent distances
    ASSETS_DISTANCES = ASSETS_LENGTHS + 2 * 32,   // by the length
    ASSETS_LOW_BITS = ASSETS_DISTANCES + 3 * 64,  // of a distance
    ASSETS_LITERALS = ASSETS_LOW_BITS + 4,        // by the byte before
    ASSETS_MODEL_SIZE = ASSETS_LITERALS + 6 * 256
};

enum {
    ASSETS_LENGTH_BITS = 5,
    ASSETS_LENGTH_PRECISION = 2,  // each power of two has 2^precision classes
    ASSETS_DISTANCE_BITS = 6,
    ASSETS_DISTANCE_PRECISION = 1,
    ASSETS_MODELLED_BITS = 2,  // the lowest of a distance's offset; the others are even odds
    ASSETS_PROBABILITY_BITS = 13
};

// A probability is that of a 0, in the top 13 bits. The low 3 count its uses, and it learns more
// slowly as they rise.
enum { ASSETS_COUNT_BITS = 3, ASSETS_LAST_COUNT = 7, ASSETS_PRIMED_COUNT = 7 };
#define ASSETS_EVEN_ODDS 0x8000U

static inline void assets_learn(uint16_t* probability, unsigned bit) {
    static const uint8_t rates[ASSETS_LAST_COUNT + 1] = {64, 44, 34, 28,
                                                       22, 18, 14, 10};  // in 256ths
    const unsigned count = *probability & ASSETS_LAST_COUNT;
    uint32_t zero = *probability >> ASSETS_COUNT_BITS;
    if (bit) {
        zero -= zero * rates[count] >> 8;
    } else {
        zero += ((1U << ASSETS_PROBABILITY_BITS) - zero) * rates[count] >> 8;
    }
    *probability = (uint16_t)(zero << ASSETS_COUNT_BITS | (count + (count < ASSETS_LAST_COUNT)));
}

static inline uint16_t assets_prior(unsigned byte) {
    return (uint16_t)(byte << 8 | 0x80 | ASSETS_PRIMED_COUNT);
}

static inline unsigned assets_phase(unsigned flags, size_t position) {
    return flags & ASSETS_BINARY ? position & 1 : 0;
}

static inline unsigned assets_literal_tree(unsigned flags, size_t position, unsigned last_byte) {
    const uint32_t vowels = 0x208222;
    unsigned tree;
    if (flags & ASSETS_BINARY) {
        tree = (unsigned)(position & 1) * 3 + (last_byte > 0) + (last_byte > 63);
    } else if (last_byte - 'a' < 26) {
        tree = vowels >> (last_byte & 31) & 1;
    } else {
        tree = last_byte - '0' < 10 ? 2 : last_byte - 'A' < 26 ? 3 : last_byte > ' ' ? 4 : 5;
    }
    return ASSETS_LITERALS + tree * 256;
}

static inline unsigned assets_distance_tree(unsigned length) {
    return ASSETS_DISTANCES + (unsigned)((length > 2) + (length > 4)) * 64;
}

static inline unsigned assets_class_width(unsigned group, unsigned precision) {
    return group >> precision > 1 ? (group >> precision) - 1 : 0;
}

static inline uint32_t assets_add_to_checksum(uint32_t checksum, unsigned byte) {
    return (checksum ^ byte) * 16777619U;
}
#define ASSETS_EMPTY_CHECKSUM 2166136261U

// Decodes lzm a byte at a time, so that it can stop anywhere. Whatever the packed bytes are, it
// reads only them, the dictionary and the window, and writes only the window and the buffer.

// What all files share.
typedef struct assets_shared {
    const unsigned char* priors;  // a byte for each probability, or NULL
    const unsigned char* dictionary;
    size_t dictionary_size;
    size_t window_limit;
} assets_shared;

// Past the end there are zeros.
static unsigned assets_next_byte(assets_stream* stream) {
    return stream->next < stream->limit ? *stream->next++ : 0;
}

static unsigned assets_bit(assets_stream* stream, uint16_t* probability) {
    while (stream->range >> 24 == 0) {
        stream->range <<= 8;
        stream->code = stream->code << 8 | assets_next_byte(stream);
    }
    const uint32_t bound =
        (stream->range >> ASSETS_PROBABILITY_BITS) * (uint32_t)(*probability >> ASSETS_COUNT_BITS);
    const unsigned bit = stream->code >= bound;
    stream->code -= bit ? bound : 0;
    stream->range = bit ? stream->range - bound : bound;
    assets_learn(probability, bit);
    return bit;
}

static unsigned assets_tree(assets_stream* stream, unsigned tree, unsigned width) {
    unsigned node = 1;
    while (node >> width == 0) {
        node = node * 2 + assets_bit(stream, stream->model + tree + node);
    }
    return node - (1U << width);
}

// The class and the offset. The offset's lowest `modelled` bits have a tree, if it has so many.
static uint32_t assets_number(assets_stream* stream, unsigned group, unsigned precision,
                            unsigned modelled) {
    unsigned width = assets_class_width(group, precision);
    uint32_t number = group - (width << precision);
    for (; width > 0 && width != modelled; --width) {
        uint16_t even = ASSETS_EVEN_ODDS;
        number = number * 2 + assets_bit(stream, &even);
    }
    return (number << width | assets_tree(stream, ASSETS_LOW_BITS, width)) + 1;
}

// Returns the kind of token: 1 for a new distance, 2 for the latest, 3 for an older one.
static unsigned assets_begin_match(assets_stream* stream) {
    const unsigned is_recent = assets_bit(stream, stream->model + ASSETS_IS_RECENT + stream->tokens);
    unsigned rank = is_recent ? assets_tree(stream, ASSETS_RANKS + (stream->tokens & 3U) * 4, 2) : 3;
    const unsigned token = is_recent ? 2U + (rank > 0) : 1;
    const unsigned length = (unsigned)assets_number(
        stream, assets_tree(stream, ASSETS_LENGTHS + is_recent * 32, ASSETS_LENGTH_BITS),
        ASSETS_LENGTH_PRECISION, 0);
    uint32_t distance =
        is_recent
            ? stream->distances[rank]
            : assets_number(stream, assets_tree(stream, assets_distance_tree(length), ASSETS_DISTANCE_BITS),
                          ASSETS_DISTANCE_PRECISION, ASSETS_MODELLED_BITS);
    // Each moves down by one. As swaps, so that no compiler calls memmove for it.
    for (uint32_t* place = stream->distances; place <= stream->distances + rank; ++place) {
        const uint32_t older = *place;
        *place = distance;
        distance = older;
    }
    stream->match_left = (uint16_t)length;
    return token;
}

static unsigned assets_matched_byte(assets_stream* stream) {
    const uint32_t distance = stream->distances[0];
    const size_t at = stream->window_position;
    if (distance > stream->position && distance - stream->position <= stream->dictionary_size) {
        return *(stream->dictionary_end - (distance - stream->position));
    }
    if (distance == 0 || distance > stream->position || distance > stream->window_size) {
        stream->error = ASSETS_DAMAGED;
        return 0;
    }
    return stream->window[(distance > at ? at + stream->window_size : at) - distance];
}

static unsigned assets_decode_byte(assets_stream* stream) {
    unsigned byte = 0;
    if (stream->match_left == 0) {
        const unsigned context = stream->tokens * 2U + assets_phase(stream->flags, stream->position);
        const unsigned token = assets_bit(stream, stream->model + ASSETS_IS_MATCH + context)
                                   ? assets_begin_match(stream)
                                   : 0;
        stream->tokens = (uint8_t)((stream->tokens * 4U + token) & 15);
    }
    if (stream->match_left > 0) {
        --stream->match_left;
        byte = assets_matched_byte(stream);
    } else {
        byte = assets_tree(stream,
                         assets_literal_tree(stream->flags, stream->position, stream->last_byte), 8);
    }
    stream->window[stream->window_position] = stream->last_byte = (uint8_t)byte;
    if (++stream->window_position == stream->window_size) {
        stream->window_position = 0;
    }
    return byte;
}

static void assets_start_model(assets_stream* stream, const assets_shared* shared) {
    const unsigned char* priors = stream->flags & ASSETS_PRIMED ? shared->priors : NULL;
    for (unsigned number = 0; number < ASSETS_MODEL_SIZE; ++number) {
        stream->model[number] = priors ? assets_prior(priors[number]) : (uint16_t)ASSETS_EVEN_ODDS;
    }
    for (unsigned rank = 0; rank < 4; ++rank) {
        stream->distances[rank] = rank + 1;
    }
    stream->dictionary_end = shared->dictionary + shared->dictionary_size;
    stream->dictionary_size = shared->dictionary_size;
    stream->range = 1;
    stream->code = 0;
    stream->window_position = 0;
    stream->match_left = stream->tokens = stream->last_byte = 0;
}

static int assets_is_stored(const assets_file* file) {
    return file->packed_size >= ASSETS_HEADER_SIZE && *file->packed & ASSETS_STORED;
}

static size_t assets_window_needed(const assets_shared* shared, const assets_file* file) {
    return !file || assets_is_stored(file)       ? 0
           : file->size < shared->window_limit ? file->size
                                               : shared->window_limit;
}

static int assets_start(assets_stream* stream, const assets_shared* shared, const assets_file* file,
                      void* window, size_t window_size) {
    stream->position = stream->size = 0;
    stream->window = (unsigned char*)window;
    stream->window_size = window_size;
    stream->error = !file                                            ? ASSETS_NO_FILE
                    : window_size < assets_window_needed(shared, file) ? ASSETS_TOO_SMALL
                    : file->packed_size < ASSETS_HEADER_SIZE           ? ASSETS_DAMAGED
                                                                     : ASSETS_OK;
    if (stream->error) {
        return stream->error;
    }
    stream->size = file->size;
    stream->next = file->packed;
    stream->limit = file->packed + file->packed_size;
    stream->flags = (uint8_t)assets_next_byte(stream);
    stream->checksum = ASSETS_EMPTY_CHECKSUM;
    stream->expected_checksum = 0;
    for (unsigned count = 0; count < 4; ++count) {
        stream->expected_checksum = stream->expected_checksum << 8 | assets_next_byte(stream);
    }
    assets_start_model(stream, shared);
    return ASSETS_OK;
}

static int assets_continue(assets_stream* stream, void* buffer, size_t capacity, size_t* count) {
    size_t done = 0;
    for (; done < capacity && stream->position < stream->size && !stream->error; ++done) {
        const unsigned byte =
            stream->flags & ASSETS_STORED ? assets_next_byte(stream) : assets_decode_byte(stream);
        ((unsigned char*)buffer)[done] = (unsigned char)byte;
        stream->checksum = assets_add_to_checksum(stream->checksum, byte);
        ++stream->position;
    }
    if (!stream->error && stream->position == stream->size &&
        stream->checksum != stream->expected_checksum) {
        stream->error = ASSETS_DAMAGED;
    }
    *count = stream->error ? 0 : done;
    return stream->error;
}

// The files, and the functions that interface.h declares.

static const unsigned char assets_payload[] = {
 83, 70, 88, 67,  1,128,128,128,128,  4,  0,129,  2, 50, 50, 32, 50, 57, 32, 51,
 54, 32, 52, 51, 32, 53, 48, 32, 53, 55, 32, 54, 52, 32, 55, 49, 32, 55, 56, 32,
 56, 53, 32, 57, 50, 32, 57, 57, 32, 49, 48, 54, 32, 49, 49, 51, 32, 49, 50, 48,
 32, 49, 50, 55, 32, 49, 51, 52, 32, 49, 52, 49, 32, 49, 52, 56, 34, 47, 62, 60,
 47,115,118, 50, 51, 32, 51, 48, 32, 51, 55, 32, 52, 52, 32, 53, 49, 32, 53, 56,
 32, 54, 53, 32, 55, 50, 32, 55, 57, 32, 56, 54, 32, 57, 51, 32, 49, 48, 48, 32,
 49, 48, 55, 32, 49, 49, 52, 32, 49, 50, 49, 32, 49, 50, 56, 32, 49, 51, 53, 32,
 49, 52, 50, 32, 49, 52, 57, 34, 47, 62, 60, 47,115,118,103, 62, 10, 60,115,118,
103, 32,120,109,108,110,115, 61, 34,104,116,116,112, 58, 47, 47,119,119,119, 46,
119, 51, 46,111,114,103, 47, 50, 48, 48, 48, 47,115,118,103, 34, 32,119,105,100,
116,104, 61, 34, 50, 34, 32,104,101,105,103,104,116, 61, 34, 49, 54, 34, 32,118,
105,101,119, 66,111,120, 61, 34, 48, 32, 48, 32, 49, 54, 32, 49, 54, 34, 62, 60,
112, 97,116,104, 32,102,105,108,108, 45,114,117,108,101, 61, 34,101,118,101,110,
111,100,100, 34, 32,100, 61, 34, 77, 50, 97,115,115,101,116,115, 47, 97,103, 97,
105,110,  0,  0,217, 22,237,  2,  0, 83, 81, 87,240, 24,131, 47, 56,127,216, 39,
163, 12,247,148,144, 17, 28,163,186, 77,186,239, 55,230, 84, 39, 49, 48,239,217,
213, 62,195,231,165,122, 29,113,214, 24,222,169,220, 51,141,153, 31,142, 81,156,
 52, 30,223,240,182,106, 74, 36,235,189,  3, 98, 24, 32,156, 83,197,216,214,149,
221, 89, 70,181, 25, 13,  0, 77,107,172, 92, 43, 94, 67,219,247,214,117,203,197,
 67,253,170,115,232,151,104, 56,118, 78, 55, 99,  8,155,122, 95,175,138, 78, 45,
210,169, 84, 90,233, 55,226,134, 61,106, 36,182,204, 98,230, 82,176,236,  1,158,
133,101, 19,134, 25,170,169, 48,209,189, 63,194, 57, 76, 70, 50,119,218, 57, 72,
192,160,191,150,136,144, 55,219,  5,189,214, 33,109, 56,254, 53,253,172,116,217,
122,207,197,216, 13, 34,167,147,130,229, 92, 58,247,118,251, 31,221,202,116,219,
 23,140, 58,119, 13,122,115,137, 13,  3,230,  2,133,248,103,147,178,  1,111, 72,
191,154,129,113,113, 92, 17,212, 23,209, 89,191,255,220, 39, 59,122,  0,213, 13,
139,228, 85,116,199,135,232,218,169,224,246,  4, 46, 72, 36, 60,242,216, 29,106,
137,241,116,222,177,212, 40,111,197,159,104,113, 77,198,115,175,251,181,136,146,
101,227, 68,161,  1, 97, 39, 23, 99, 30,134,162,238,210,152, 90,198,133,239,174,
  6,216, 25,146,195, 26,  5, 36, 36,115,241,131, 47, 83,201,245, 46,195, 94, 65,
  1,160,142, 25,233, 24,237,232,  3,163, 42,119,210,191, 60,125, 27,214, 30,165,
229,111,190,167,112,147,220, 64,199,123,203, 90,255,119,189,210, 93, 88,240,229,
 30, 63,243,134,222,133,229, 92, 39,141,125,141,100, 97,115,115,101,116,115, 47,
101,109,112,116,121, 47,  0, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47,
 49, 46,115,118,103,  0,  0,192,  1, 23,  0,200,212,166,182,163,141,128,199, 39,
198, 34,  6, 84, 81, 92,205,217,212, 68,121,207,128, 97,115,115,101,116,115, 47,
105, 99,111,110,115, 47, 49, 48, 46,115,118,103,  0,  0,193,  1, 48,  0, 31,155,
 31,229,163,141,128,196, 97, 59,  8,222,156, 32,250,167,214, 46,174,221,161,142,
 38,116, 76,206,102,159,172,136, 77,194,122, 33,108, 20, 33, 91, 72,176, 57,101,
 89,251,108, 19, 72, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 49,
 46,115,118,103,  0,  0,189,  1, 49,  0,181,255,125, 84,163,141,128,196, 99, 59,
  8,222,156, 39,135, 53,121,183,197,  8,118,239,233,188,235, 20,229, 33, 45, 33,
192,189,255, 79,240,119, 32,118,240,115,136,218,213,252,208, 90, 95,110, 97,115,
115,101,116,115, 47,105, 99,111,110,115, 47, 49, 50, 46,115,118,103,  0,  0,189,
  1, 48,  0,126,255,148,171,163,141,128,198,158,174,  2, 13, 64, 26,252, 54,176,
137,240,202,245, 53, 15,  1,112,108,162,154, 19, 70,251,175, 31, 40,233,200, 28,
 79,241,211, 89,115, 64, 54,207,248, 64, 97,115,115,101,116,115, 47,105, 99,111,
110,115, 47, 49, 51, 46,115,118,103,  0,  0,189,  1, 51,  0,219,152,234, 58,163,
141,128,196,103, 59,  9, 33,178, 41,119, 30,  6, 72, 45,112,161,153,159,246, 26,
199, 42,189,172, 67, 18,198, 19, 53,116,107,203, 90,133,177,230,185,187,225,226,
211,180, 68,188,192, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 52,
 46,115,118,103,  0,  0,189,  1, 51,  0,153, 49,193,193,163,141,128,196,105, 59,
  9, 33,177, 28, 19, 52,  7,110,212, 97,177, 97, 64,246,143, 16,233,105,220, 83,
 82,161,217,148, 81,216,203, 77, 34,121,150,  6,250,193,215, 76, 35, 17, 21,160,
 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 53, 46,115,118,103,  0,
  0,189,  1, 21,  0,236,155,110, 98,163,141,128,196,107, 59,  8,222,119, 24, 18,
178, 27, 45,187,176, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 54,
 46,115,118,103,  0,  0,190,  1, 18,  0,254, 40, 35,204,163,141,132, 14, 91, 73,
 81,145, 95, 75, 16,150,128, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47,
 49, 55, 46,115,118,103,  0,  0,190,  1, 47,  0,197,159,134, 67,163,141,128,196,
111, 59,  8,222,120,144,202, 32, 84, 74, 38, 24,124, 44,233,152,189, 92,123,  0,
249,189,238,  6, 15,234,100, 89, 26, 84,201,145, 20,216, 50, 28,247,128, 97,115,
115,101,116,115, 47,105, 99,111,110,115, 47, 49, 56, 46,115,118,103,  0,  0,186,
  1, 49,  0,173,152,252,245,163,141,128,196,113, 59,  8,222,119,206, 19,207, 53,
148,236,229,101, 10, 28, 43,167,217, 41, 65, 89,124, 47, 19,188, 34,168, 26, 84,
111,  1, 60,178,195,209, 35,125,167,247,135, 97,115,115,101,116,115, 47,105, 99,
111,110,115, 47, 49, 57, 46,115,118,103,  0,  0,186,  1, 46,  0, 30,188,186,115,
163,141,128,196,115, 59,  8,222,120,133, 17,240, 71, 99, 35,163, 66, 46, 11, 39,
 28, 58,219,254,  4,249,221,230,137,  8,160,172,248,  4,193, 10, 97,  0, 19,153,
161, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 46,115,118,103,  0,
  0,193,  1, 15,  0, 11, 36, 77, 26,174,  6,192, 64, 57,103,107, 29,254, 84, 97,
115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 48, 46,115,118,103,  0,  0,
186,  1, 45,  0,  5,137,132,154,163,205,128,194,158,174,  4, 80,230,202,243,208,
126,100,195, 30,225, 28,172,128, 28,249, 75, 26,252,139,147, 64, 82,125,202,148,
 46,109,101,169,160, 45,132,224, 97,115,115,101,116,115, 47,105, 99,111,110,115,
 47, 50, 49, 46,115,118,103,  0,  0,186,  1, 49,  0, 65, 15,144, 64,163,205,128,
198,158,174,  4,148,186, 24,128,145, 90, 89, 93,156,155, 24, 55,137,146,132,123,
128,185,236,133, 52,250, 49,140,203,122,209,150,206,163, 22,239,193, 46, 72, 62,
153, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 50, 46,115,118,103,
  0,  0,186,  1, 16,  0,251,180,107,168,163,205,133, 62,136, 73,174,193,212, 69,
160, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 51, 46,115,118,103,
  0,  0,187,  1, 15,  0, 48, 11, 80,149,163,205,128,206,157,124,110,165, 93,128,
 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 52, 46,115,118,103,  0,
  0,187,  1, 55,  0, 35, 71,167,111,163,205,128,210,158,174,  5,126, 77,193, 58,
232, 36, 50,168,179, 79,132, 99,166,177, 14, 61, 12,219,180,110,227,137, 48,212,
239,195, 60,192,159,246, 83,228, 64,182,  2,  3,163, 83,128,156, 56,  5,128, 97,
115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 53, 46,115,118,103,  0,  0,
183,  1, 53,  0, 64,255, 12,194,163,205,128,214,158,174,  6, 20, 30, 56,210,255,
141,187,253,134,179,169,154, 60,194, 45,193, 24, 60,182,106, 11,128,229,122, 57,
 28,249, 51,233,216, 31,199,242,136,245, 18,177,247,237,154, 91, 97,115,115,101,
116,115, 47,105, 99,111,110,115, 47, 50, 54, 46,115,118,103,  0,  0,183,  1, 45,
  0, 90, 91,120,145,163,205,128,218,158,174,  6,192, 42, 26, 46, 48,117, 88,223,
103,  9, 24,  9,104, 29,216, 37, 37,177,240, 10,138, 66,111,251, 44,155,178,133,
 42,113,182,142,144, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 55,
 46,115,118,103,  0,  0,183,  1, 44,  0,217,196,234,127,163,205,128,222,158,174,
  7, 86,  0, 66,146,109,141,250,139,214,  2,151,114,139,  9,203,246, 48, 21, 98,
227,125,234,101, 52, 82,222,155,200, 89,149,  8, 64, 97,115,115,101,116,115, 47,
105, 99,111,110,115, 47, 50, 56, 46,115,118,103,  0,  0,183,  1, 46,  0,120, 42,
 65,212,163,205,128,226,158,174,  6,100,164,251,174,167, 30,  1,101, 61, 45, 15,
165, 71,162,165, 19,190,245,  4, 80,171,193,177, 33,251, 69, 27,126,177,184, 92,
239,174,208, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 57, 46,115,
118,103,  0,  0,183,  1, 17,  0,148,146,234,191,163,205,128,230,157,124,109, 95,
 12, 45,190, 96, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 51, 46,115,
118,103,  0,  0,194,  1, 47,  0, 11,152,215,210,163,141,128,207, 39,225, 56, 34,
229, 65,103,172, 71,215,  6,  3, 46,134, 20,154,124,103,167, 59,174,103,214, 29,
 28, 51, 41, 22,241,216,237,218,202,142,221, 50,158,104, 97,115,115,101,116,115,
 47,105, 99,111,110,115, 47, 51, 48, 46,115,118,103,  0,  0,184,  1, 15,  0,225,
152, 35,142,163,141,128,204, 97, 59,  9, 48,170, 97, 97,115,115,101,116,115, 47,
105, 99,111,110,115, 47, 52, 46,115,118,103,  0,  0,190,  1, 51,  0, 60,122,246,
214,163,141,128,211, 39,224,215,253,220,152,185,163,188,201,207, 15, 60,219, 59,
119,124,180, 15,201,160, 60,238,  1, 78,215,  0, 22, 30, 55, 23, 76,154, 14,208,
247, 50, 22,202, 14, 36,128, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47,
 53, 46,115,118,103,  0,  0,190,  1, 53,  0,175,199, 77, 58,163,141,128,215, 39,
224,215,181,220, 93,135,174,244,  2,231,160,184,234,225, 60,225,212,141,123, 49,
 59,128,102,145,209,185,157,118, 82,245,138, 43, 19,183, 22, 86, 72,223,187,149,
118,133, 96, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 54, 46,115,118,
103,  0,  0,190,  1, 52,  0,205,216,252,110,163,141,128,219, 39,224,207, 79,203,
128,156, 16,100, 48,  4, 75, 92,113,244,225,189,204, 82, 42,158,215, 93, 78, 71,
 51, 19,248,150, 71,121,133,103,146, 71, 80,214,184, 70, 82, 37,221,232, 97,115,
115,101,116,115, 47,105, 99,111,110,115, 47, 55, 46,115,118,103,  0,  0,190,  1,
 52,  0, 23,236, 39, 70,163,141,128,223, 39,198,240,107,205,237,143, 99,209,232,
 82, 74,160,109,190, 77,188,186,220,182,217, 19,155,185,191, 38,252, 56,165, 72,
 95,151, 75, 89,117, 82,198,239, 18,190,223,217,176, 97,115,115,101,116,115, 47,
105, 99,111,110,115, 47, 56, 46,115,118,103,  0,  0,190,  1, 21,  0,204, 98, 74,
216,163,141,128,227, 39,224,215,203,247, 96,112, 11, 29,119,185,208, 97,115,115,
101,116,115, 47,105, 99,111,110,115, 47, 57, 46,115,118,103,  0,  0,191,  1, 17,
  0, 65, 39, 71, 75,163,141,128,231, 39,199, 48,151,212,207,112,232, 97,115,115,
101,116,115, 47,110,111,105,115,101,  0,  0,144,  3,149,  3,  1,117,229,112,205,
 90,202,231, 11,244, 63,222,214,236,167,140, 68,174, 98,230,164,234,147,  1,192,
136,227,146,234, 71, 69,157,255, 42,239,217,133,185,193,144,173,  0,110,132,236,
 21, 17, 49,196,115, 24,105, 94,172,106, 30, 53, 77,176, 31,149,246,189,148, 33,
172,110,166,101, 47, 54, 19, 48,164,151, 29,186,169, 79,126, 28,103,231,122, 20,
 82,152, 73,159, 73,105, 53, 63, 38,202, 96,210, 56,  6, 56,104, 60, 75,152,225,
227,182,156,140,  5, 26,169,109,  2, 35,129, 85,188,203,244,  5, 52, 42, 69, 90,
244,166, 44, 45,172,101,149,233,176, 46,203,148,228,103, 33,233,130,202, 86,133,
238,216,218,170,163,207,176,215,249,246, 50,238,156, 95, 27, 73,196,176, 51,117,
222,255,  9,195,103, 43,172,233,245,  3,111,227,220, 74,142,127, 25, 63, 87, 19,
 53,137,  1,210,232, 29, 28,173,206, 79, 34,173, 79, 44,112,182, 87, 29,160, 77,
 32, 15, 49,253, 89,191,124,115,255,212,134, 53, 94,136,  7, 71,165, 35,244,115,
115, 23, 32,194, 68,145,120,156,174, 24,234,207, 40, 27,204,130,219, 73,245,218,
 29,124, 15,124,  4, 23,195,170, 58,184, 30,173,207, 63,112, 20,208,232,176,126,
  1,154, 77, 41,182, 26,171,145, 99,161,108,129, 29,123,253, 34,146,192,205,205,
120,235,123, 72, 42,235, 93,251,212, 14,121,214,168,199,  0, 95,225,171,240, 68,
 77, 92,198,107,216,195,141,107,132, 90, 57,253, 70,181, 69,113,161,163,108,117,
177,230, 76, 90,173, 76,185,143,248,170,212, 69,  6,154,176,223, 93, 62, 75,225,
152,133,223,223, 58, 37, 80,219,200,188, 81,121,162,157,211, 80,233,140,223,225,
 54,180, 39, 61, 78,215, 29,172, 22,105,142,174,238,109,142, 40,146,222,  3, 90,
155, 85,212, 62,242,167,142,220, 52,110,190,107, 34,229,169,113,189,198, 30,211,
 97,115,115,101,116,115, 47,110,111,116,104,105,110,103,  0,  0,  0,  5,  1,129,
 28,157,197, 97,115,115,101,116,115, 47,112,111,101,109,  0,  1, 97,115,115,101,
116,115, 47,112,114,111,103,114, 97,109,  0,  0,184, 23,175,  8,  2,152,208,220,
169, 36, 34,202,202, 91,167,244,228, 82,158,136,147,179,104,140, 71, 80,121,251,
 91,254,206,119, 84, 28, 70,147,  5, 58,227,249,194,119,247,162,237, 52,152,116,
124,149,188,242,188, 86,203, 59,137,238,168,167,103,243, 53, 67,160,183, 17,239,
132,124,134,239, 89, 12, 16,101,148,210, 19,195,115, 97, 12,179, 34,252, 47, 81,
222, 50,210, 36, 86, 30, 81, 97,212,107, 59, 90,  6, 86, 93,101, 23, 20,128,128,
254,123, 46,210,175, 92,201,191,149,216, 82,  3,240,171,212, 97, 17,  6,204,129,
101,200,255,140,215,206,139,111,103, 68,111, 96, 37,186,142, 97,107,165, 97,195,
243,  2,232,194, 26, 87,235, 64,101,179, 63,226, 28,181,252,120,231,196,102,225,
144,242, 25, 48,170,241, 74, 35, 81,142,  1,219,184,238,246,159,241,213, 37, 80,
123,227, 32, 12,130, 35,138,225,126,124,114, 93,146,224,146, 47, 66,194,125,195,
 21,178,106,225, 90,  1,125, 21,200, 49,123, 69, 33, 92,106, 57,210,107,  1,216,
 16, 28,251, 69, 30,234,240,211,112,  9,231, 64,132,250,230,103,217,  3,200,218,
 45,190,255,247, 84, 23,208,187,  2, 94,245,103,112,191, 31,220,184,230, 72,145,
176,201,207, 81, 89,206, 79, 54, 34,199,237, 88,179,204,195, 69,139, 66, 43,211,
244,244, 38, 77,237,105,118, 94,216, 18, 23,195,144,168,207,102,217,183, 63, 14,
 93, 79,183,108, 70,178,137, 91, 17,  9,249, 46, 42, 76,108, 16, 20, 24, 85,125,
160,  5, 44,247, 91, 26,231, 15, 49, 92, 90,219,147,145,218, 62,102,133,188, 30,
220,230,153, 48,101,247, 63,221,221,159,119,134, 64,205, 51,218,205, 92,188, 23,
114, 53, 89,177, 11,201,170,125,234, 18, 50, 72, 20,109,162,109, 90,199,211,133,
117,106, 81,150, 41,165,220,114,170, 98, 92,204,222,235, 49,244,235,233,230, 11,
 52, 12,211, 84,106,198,228, 66,253,175,229,212,131,199,210,192,120,151, 28, 75,
 70,176,130, 66,202,132, 99,178,151,183, 28,211,202,128, 17, 69,180, 52, 38, 36,
 10,114,187,224,162, 66, 39, 45,156, 49, 43,169,212, 42,253,139, 37,120,181, 45,
124,182,130, 95, 32,126,  1,109,214,214, 51, 49,220,103, 33,152,  1, 76,239,136,
 44,221,176,164,107,179,253,247,156,105,200,102,209,116,134,207, 84,212,186,168,
 37, 68,139,169,  6, 12,161, 10, 92, 65,179, 43, 55,173, 74, 35,225, 42,255,146,
241,153, 53, 22,  4, 73, 67, 10, 70,158, 30,157, 26,132, 98,158,153,111,114, 49,
109,205, 70, 24,242,127,206, 62, 40,251, 47,120,101,163, 40,168, 52,  9, 77,194,
 27, 98,150, 70, 11, 34, 75,219,191, 24,175,165, 34, 63,152,232, 55,129,191, 83,
 52,210, 12, 64,233,147,231,188, 27, 64,115,232,235,178, 84,138,250,113,114, 17,
103,173,150,136,147,  8, 21,135,117,167, 95, 74,133,156,139, 71, 96,191, 50,176,
137, 99,165,129,236, 17,157, 23, 16,154,236, 14,175, 95,125, 46,232, 93, 56,228,
196, 42,112, 61,237, 21,246, 92, 27,147,185,247, 47, 33,142,124, 62,118,179, 83,
155, 88, 98, 71,  4, 36,129,125, 12, 12,145,109,  5, 44,109,179, 94, 58,118,215,
 58, 92,226,165,163, 83,194, 32, 76,177,120,221,210, 64,209, 50, 96,192,238, 92,
242, 37, 95,249, 67, 48, 23,181, 40, 37,118,234, 42, 12,224,106,205,137,171, 75,
182, 29, 28,131,195,119,106, 45,180,103, 56,232,183,  9, 45,121,190,184,139, 75,
 83,152, 30, 42,194,132, 85, 21,146, 88, 85, 38, 98,234,210,242,241,168,228,143,
241, 49, 84,109,224,170,251, 40, 71, 24,218, 76,242,172,129, 60, 47, 29,172,240,
 78,150,195,120,181,204,179, 55, 14,114, 87,215, 23, 79,142, 58,174,135, 22,246,
228,243, 23,189, 30,178, 38,  3, 18,223, 86, 88,133, 40,246,221, 59,203, 82,238,
100,106,198,208,111,151,237,118, 87,206, 60, 84, 36, 39,151,192,157,183,186, 14,
226, 34,106,126,224,155,  1,116,159,141, 19,138,251,130, 52, 59, 24,101, 86,222,
 52,214,118,151,154, 36,101, 43,191,106, 11,205,225,225,173,243,169,242,215,152,
  8,163,169,233, 96,243, 82,138, 34,105, 50, 22, 22,172, 26,200, 57, 47,165,125,
137,121,134,249, 43,217, 50,250,195, 91,195,148, 33,252,172, 41,108,196,  6, 74,
209, 94,185, 77,252, 61, 71,244,189,  8, 21,155, 89,212,106,170,173, 25, 27,183,
167,192, 56,186,203,159,215, 35,224,  6,222,173,205,110,238,133, 67,139,196,224,
 73,213,137,219,216, 81,176,192, 44,209,220,160,204, 64,224,207,  0,141, 73,184,
208, 80,110,133,188,  9,232, 34,156,244,253,108,250,241,153,198,232,214,124, 66,
138,129,242, 92, 64, 68,206,231,128, 25,121,195,231, 81,157,194, 41,255, 59, 57,
150,172,200,201,218, 72,158,129, 76, 47, 10,164, 25,205,195,130,200, 83,231,197,
 61,162,  9,155,215,146,111,120,103,252, 24,116,229,191,180,151,173, 82,249,129,
225,141, 45, 77,113,216,128, 96,179,209,  8};

#define ASSETS_FILE(name, size, hash, packed, packed_size)                                   \
    {                                                                                      \
        (const char*)assets_payload + (name), size, UINT64_C(hash), assets_payload + (packed), \
            packed_size                                                                    \
    }

const assets_file assets_files[] = {
    ASSETS_FILE(270, 2905, 0xfb96b7ef7c5ee339, 288, 365),
    ASSETS_FILE(667, 192, 0x2b1ebb9af34dfe9e, 690, 23),
    ASSETS_FILE(713, 193, 0xd6d2219554954cd4, 737, 48),
    ASSETS_FILE(785, 189, 0x1fd37adb4fdae168, 809, 49),
    ASSETS_FILE(858, 189, 0x9837159dcb2d8c6e, 882, 48),
    ASSETS_FILE(930, 189, 0x5bacf9577b0947fe, 954, 51),
    ASSETS_FILE(1005, 189, 0x3d0e56364fb43734, 1029, 51),
    ASSETS_FILE(1080, 189, 0xe88941035960351e, 1104, 21),
    ASSETS_FILE(1125, 190, 0xadd76d7eda4d78dd, 1149, 18),
    ASSETS_FILE(1167, 190, 0x8bca05e6bba73046, 1191, 47),
    ASSETS_FILE(1238, 186, 0x9fe7616b52ae699f, 1262, 49),
    ASSETS_FILE(1311, 186, 0xd6d215d45c94086a, 1335, 46),
    ASSETS_FILE(1381, 193, 0xf89ff37071f203ee, 1404, 15),
    ASSETS_FILE(1419, 186, 0x912292b359630505, 1443, 45),
    ASSETS_FILE(1488, 186, 0x69f5903d6a606c6a, 1512, 49),
    ASSETS_FILE(1561, 186, 0x86c1ca9e1cd5ea65, 1585, 16),
    ASSETS_FILE(1601, 187, 0x385b427c156e4bb2, 1625, 15),
    ASSETS_FILE(1640, 187, 0xc58293c5591c435a, 1664, 55),
    ASSETS_FILE(1719, 183, 0x3136106346417e12, 1743, 53),
    ASSETS_FILE(1796, 183, 0x631940812fc297dd, 1820, 45),
    ASSETS_FILE(1865, 183, 0xa9e360bd565a33fa, 1889, 44),
    ASSETS_FILE(1933, 183, 0x90a48ca1f7958885, 1957, 46),
    ASSETS_FILE(2003, 183, 0xe535028ab35059d3, 2027, 17),
    ASSETS_FILE(2044, 194, 0x15a951a074786339, 2067, 47),
    ASSETS_FILE(2114, 184, 0x681e919c111fe29a, 2138, 15),
    ASSETS_FILE(2153, 190, 0x3b9eb70427f35ac8, 2176, 51),
    ASSETS_FILE(2227, 190, 0x5a6a6fa8a0b056db, 2250, 53),
    ASSETS_FILE(2303, 190, 0xabe537a093cbbc2b, 2326, 52),
    ASSETS_FILE(2378, 190, 0x8eda9480d28b3c63, 2401, 52),
    ASSETS_FILE(2453, 190, 0x812999347ce0c376, 2476, 21),
    ASSETS_FILE(2497, 191, 0xc5273efd8d372fd1, 2520, 17),
    ASSETS_FILE(2537, 400, 0xd41c1eb0ae739d7e, 2555, 405),
    ASSETS_FILE(2960, 0, 0xe3b0c44298fc1c14, 2978, 5),
    ASSETS_FILE(2983, 2905, 0xfb96b7ef7c5ee339, 288, 365),
    ASSETS_FILE(2996, 3000, 0x5da5d385cfe8e0ce, 3016, 1071),
};
const size_t assets_file_count = 35;

static const assets_shared assets_shared_parts = {NULL, assets_payload + 13, 257, 3000};

const assets_file* assets_find(const char* path) {
    for (size_t low = 0, high = assets_file_count; path && low < high;) {
        const size_t middle = low + (high - low) / 2;
        const unsigned char* name = (const unsigned char*)assets_files[middle].name;
        const unsigned char* wanted = (const unsigned char*)path;
        for (; *name == *wanted; ++name, ++wanted) {
            if (*name == 0) {
                return assets_files + middle;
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

const void* assets_data(const assets_file* file) {
    return file && assets_is_stored(file) && file->packed_size - ASSETS_HEADER_SIZE >= file->size
               ? file->packed + ASSETS_HEADER_SIZE
               : NULL;
}

size_t assets_window_size(const assets_file* file) {
    return assets_window_needed(&assets_shared_parts, file);
}

int assets_open(assets_stream* stream, const assets_file* file, void* window, size_t window_size) {
    return assets_start(stream, &assets_shared_parts, file, window, window_size);
}

int assets_read_next(assets_stream* stream, void* buffer, size_t capacity, size_t* count) {
    return assets_continue(stream, buffer, capacity, count);
}

// The buffer serves as the window.
int assets_read(const assets_file* file, void* buffer, size_t capacity) {
    assets_stream stream;
    if (file && capacity < file->size) {
        return ASSETS_TOO_SMALL;
    }
    assets_open(&stream, file, buffer, capacity);
    return assets_read_next(&stream, buffer, capacity, &capacity);
}

