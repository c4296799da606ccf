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
 83, 70, 88, 67,  1,128,  2,  0,128,  2, 50, 50, 32, 50, 57, 32, 51, 54, 32, 52,
 51, 32, 53, 48, 32, 53, 55, 32, 54, 52, 32, 55, 49, 32, 55, 56, 32, 56, 53, 32,
 57, 50, 32, 57, 57, 32, 49, 48, 54, 32, 49, 49, 51, 32, 49, 50, 48, 32, 49, 50,
 55, 32, 49, 51, 52, 32, 49, 52, 49, 32, 49, 52, 56, 34, 47, 62, 60, 47,115, 50,
 51, 32, 51, 48, 32, 51, 55, 32, 52, 52, 32, 53, 49, 32, 53, 56, 32, 54, 53, 32,
 55, 50, 32, 55, 57, 32, 56, 54, 32, 57, 51, 32, 49, 48, 48, 32, 49, 48, 55, 32,
 49, 49, 52, 32, 49, 50, 49, 32, 49, 50, 56, 32, 49, 51, 53, 32, 49, 52, 50, 32,
 49, 52, 57, 34, 47, 62, 60, 47,115,118,103, 62, 10, 60,115,118,103, 32,120,109,
108,110,115, 61, 34,104,116,116,112, 58, 47, 47,119,119,119, 46,119, 51, 46,111,
114,103, 47, 50, 48, 48, 48, 47,115,118,103, 34, 32,119,105,100,116,104, 61, 34,
 50, 34, 32,104,101,105,103,104,116, 61, 34, 49, 54, 34, 32,118,105,101,119, 66,
111,120, 61, 34, 48, 32, 48, 32, 49, 54, 32, 49, 54, 34, 62, 60,112, 97,116,104,
 32,102,105,108,108, 45,114,117,108,101, 61, 34,101,118,101,110,111,100,100, 34,
 32,100, 61, 34, 77, 50, 97,115,115,101,116,115, 47, 97,103, 97,105,110,  0,  0,
217, 22,137,  3,  0, 83, 81, 87,240, 24,131, 47, 56,127,216, 39,163, 12,247,148,
144, 17, 28,163,186, 77,186,239, 55,230, 84, 39, 49, 48,239,217,213, 62,195,231,
165,122, 29,113,214, 24,222,169,220, 51,141,153, 31,142, 81,156, 52, 30,223,240,
182,106, 74, 36,235,189,  3, 98, 24, 32,156, 83,197,216,214,149,221, 89, 70,181,
 25, 13,  0, 77,107,172, 92, 43, 94, 67,219,247,214,117,203,197, 67,253,170,115,
232,150,202,223,203, 39, 55,129,203, 30,195,136, 35,134,156,151,135, 24,190,251,
118, 65, 23, 22,162,106, 75,129, 54,207,222,168, 92,146,181, 99, 33, 54,146, 81,
116,136, 58,227,202,208, 70,231, 90, 57, 44,121,226,147, 90,199,129,183,171,255,
 60, 68,152,159, 76, 46, 59,160,116, 28,170,168,116, 69,115,  3,108,186,  0,167,
206, 99,194, 62, 89,245, 33, 57,145,134,178, 21,155,129,226,165,147,132, 69,227,
 98, 25,148,123,168, 42,234,  7,212,149,  9,171,106,135,199,146,100,149, 84,151,
173,212,102, 57, 25,106,226, 65, 57, 45,148, 30,212,253,202,255, 52,110,105,216,
127, 11,125,253, 22,244,166, 92,234,127,169,  1,216,160,214,184, 58,202,181,244,
222,121,116,225, 37, 88,116,172,149,137,225, 63,165, 72, 71,104,214,102, 44,146,
 25, 72,229, 62,207,197,  5,163,130, 45,120,212,161,238, 13, 40,209,204,208, 31,
  3,152, 15,200,157, 60,252, 62, 11, 75,178,172, 82,172,104, 43,114, 18, 54,234,
 15, 65,150,113,234, 61,107,158,  9, 14, 29,167,235, 65,195,200,116, 84,191,176,
195,226,124, 31,196, 54, 66,  6,  1,221,182,193, 13, 51,214, 65,123,213,121,132,
122,244, 27, 61,168,252,190, 25,207,154, 97, 15, 54, 63,138, 87,116, 28,215,239,
161,134,130, 91,138,  5,136, 45,198,195, 42,184, 47,185,113, 20,128, 97,115,115,
101,116,115, 47,101,109,112,116,121, 47,  0, 97,115,115,101,116,115, 47,105, 99,
111,110,115, 47, 49, 46,115,118,103,  0,  0,192,  1, 65,  0,200,212,166,182,163,
141,128,199, 39,198, 34,  6, 84, 81, 92,202,246, 53,219,140,228,104,111,145,184,
129, 43, 25, 95, 88,138,171,180, 52,119, 51,145, 86, 71,101, 55,150,188,114,150,
138,193,167,124,227,233, 52,236,181, 31, 58,180,135,200,186, 54,172,254,160, 97,
115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 48, 46,115,118,103,  0,  0,
193,  1, 65,  0, 31,155, 31,229,163,141,128,196, 97, 59,  8,222,156, 32,250,159,
 99, 58,233,172, 99,217,119,174,178,195, 78,105, 28,  0,149,217,243,118,225,192,
 14,228,111,109, 96,125,  7,163, 54,235,159, 84,160,138,106,140,133,138, 48,246,
127, 11,109,107,104,215,  5, 96, 97,115,115,101,116,115, 47,105, 99,111,110,115,
 47, 49, 49, 46,115,118,103,  0,  0,189,  1, 63,  0,181,255,125, 84,163,141,128,
196, 99, 59,  8,222,156, 39,135, 49,218,230,243,164,176,222, 21, 30,251,119,237,
150, 83, 98, 79, 44,139,195,247, 46,140, 49,131, 76,236,173, 49,163, 55, 25,191,
151, 61,144,213,  7, 64,111,224, 95,166, 51, 44, 77, 85,114, 97,115,115,101,116,
115, 47,105, 99,111,110,115, 47, 49, 50, 46,115,118,103,  0,  0,189,  1, 62,  0,
126,255,148,171,163,141,128,198,158,174,  2, 13, 64, 26,250,229, 98, 85,165, 85,
185, 82, 89,254, 72, 18, 99,146,236, 68, 12,199, 12,130, 72,186, 93, 24, 38,196,
231,188, 91, 55,217, 79,116,221,143, 90,  4, 51,134,110,133,174,226, 38,151, 36,
 84, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 51, 46,115,118,103,
  0,  0,189,  1, 64,  0,219,152,234, 58,163,141,128,196,103, 59,  8,222,118,104,
 19,119,232, 84, 98,250, 49,139,165,125,162,178, 14, 91,155, 25, 50, 41, 46, 75,
251,218,112,183,132,220,220,181, 12,181,166,243,126, 88,146, 72,205, 85,  6,203,
220, 90,160, 50, 74,198, 20, 76,204, 97,115,115,101,116,115, 47,105, 99,111,110,
115, 47, 49, 52, 46,115,118,103,  0,  0,189,  1, 64,  0,153, 49,193,193,163,141,
128,196,105, 59,  8,222,118, 96,193,243, 56,151,125,244,238,161, 26, 21, 16, 81,
141, 61,143,159, 88, 40, 75, 38, 70, 97, 21, 69,188, 36, 22,247,230,216,192, 42,
 35,206,251, 79,246,129,208,230, 82,244,229,219, 45,145,186,129,224, 97,115,115,
101,116,115, 47,105, 99,111,110,115, 47, 49, 53, 46,115,118,103,  0,  0,189,  1,
 63,  0,236,155,110, 98,163,141,128,196,107, 59,  8,222,119, 23,183,120,143, 59,
196, 91, 62,152,150,109,254,209, 41,152,127,232,188,237, 78,106,243,246,255,241,
 23,159,185,249,150,241,  7,107, 53, 54,189,108, 74,179,130, 23,226, 58,127,107,
162, 32, 19,177, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 54, 46,
115,118,103,  0,  0,190,  1, 62,  0,254, 40, 35,204,163,141,132, 14, 91, 73, 81,
145, 95, 33, 10,211,213,201,182,233, 28,133,211,162,186,175,178,146,223,241,243,
189, 16,209,  5,194,113, 52,129,147,103,245,114, 36, 89, 26,222, 41, 94,216, 86,
 65,125,128, 85,124,101,144,215,121, 96, 97,115,115,101,116,115, 47,105, 99,111,
110,115, 47, 49, 55, 46,115,118,103,  0,  0,190,  1, 63,  0,197,159,134, 67,163,
141,128,196,111, 59,  8,222,120, 60,139,121, 33,152,188, 61,237,115,160,163,130,
167, 23,242,184,133,168,247, 42, 11, 21,192,175,  8,183, 22, 30, 72, 27,109, 41,
115,100,235,207, 90,  2, 41, 55,132,200, 28, 56, 36,248,157, 12,112, 97,115,115,
101,116,115, 47,105, 99,111,110,115, 47, 49, 56, 46,115,118,103,  0,  0,186,  1,
 61,  0,173,152,252,245,163,141,128,196,113, 59,  8,222,119,121,221,244, 41, 54,
 11, 84,239,220, 82,255,204,  6, 23, 74, 87,156,222, 33, 98,191,152, 39,248, 25,
169,168, 81,195,209,183,229,173, 84,143,135,253,148,  6,221,250,171,209, 33, 20,
 35,192, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 49, 57, 46,115,118,
103,  0,  0,186,  1, 61,  0, 30,188,186,115,163,141,128,196,115, 59,  8,222,120,
 48,211,121, 61,179,154,163,246,117, 19,220, 86,152,132,130,171, 19, 20,191,132,
 85,240, 89,152,124, 10,239,181,142,219,249,143, 15,155, 57, 39, 16,231, 43,236,
157,147,161,  5,168,151, 68, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47,
 50, 46,115,118,103,  0,  0,193,  1, 60,  0, 11, 36, 77, 26,174,  6,192, 64, 57,
103,106,149, 43,214, 10,209, 11,155, 31,125,238, 84,202,169,243,  7, 85, 64, 24,
 70, 91,227, 39,222,229,180, 42,170,228,185,120,205,225, 86,100,237,160,192,238,
120,105, 46,217,147, 28, 72,233, 64, 96, 97,115,115,101,116,115, 47,105, 99,111,
110,115, 47, 50, 48, 46,115,118,103,  0,  0,186,  1, 58,  0,  5,137,132,154,163,
205,128,194,158,174,  3,254,196,116, 62, 94, 86, 41,172, 84,200,187,  8,118,209,
168, 75,109, 33, 45,186, 31, 41, 47,141, 13, 66, 31,142,223,201,202, 72,102,166,
 15, 34, 43, 25,210,211, 25,159,184,138,155, 64, 97,115,115,101,116,115, 47,105,
 99,111,110,115, 47, 50, 49, 46,115,118,103,  0,  0,186,  1, 61,  0, 65, 15,144,
 64,163,205,128,198,158,174,  4,148,186, 24,128,145, 90, 89, 93,156,153,146,172,
 19, 77, 64,182,173, 54, 64,201, 50,114,181,154,181, 69,202, 89,202,  1, 93,148,
 12, 82,165,120,231, 95,160,119, 94, 10,215, 73,252, 25,240,127,224, 97,115,115,
101,116,115, 47,105, 99,111,110,115, 47, 50, 50, 46,115,118,103,  0,  0,186,  1,
 58,  0,251,180,107,168,163,205,133, 62,136,  1, 42,109,  8,127,216, 22, 25,227,
 72,116, 21, 46, 62,151,182,228, 23, 34,198,135,  0,176,111,162, 64, 64, 91,123,
 81,222, 73,113,205,  1,142, 63,192,218,140, 67, 59, 30,107,255,251,199,112, 97,
115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 51, 46,115,118,103,  0,  0,
187,  1, 61,  0, 48, 11, 80,149,163,205,128,206,158,174,  5,132, 66,115,213,112,
223,154,156,161,102,227, 76, 47,213,223,175,219, 67,  6, 38,220,231, 75, 61,212,
 26,143, 66,210,203,141,171,155, 72,168, 17,195,251,105,144, 67, 21,211,171,147,
 51, 70,227,240, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 50, 52, 46,
115,118,103,  0,  0,187,  1, 59,  0, 35, 71,167,111,163,205,128,210,158,174,  5,
126, 77,193, 16,204,176,236,252, 79, 40,163,205,107,127, 82,164, 34, 98,135,  4,
249,107,236, 36,113, 93,119,158,246, 82, 64,172,202, 68,  9,226,105, 38,128, 87,
126, 78,135,152,245,190, 64, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47,
 50, 53, 46,115,118,103,  0,  0,183,  1, 58,  0, 64,255, 12,194,163,205,128,214,
158,174,  6, 20, 30, 56,210,255,141,187,253,134,179,169,154, 60,194, 45,193, 24,
 60,182,106, 11,128,229,122, 56,192,155,124,209,105,117,  0,160, 65,134,204, 41,
251,248,220,156, 55,201,247, 37,180, 97,115,115,101,116,115, 47,105, 99,111,110,
115, 47, 50, 54, 46,115,118,103,  0,  0,183,  1, 58,  0, 90, 91,120,145,163,205,
128,218,158,174, 36, 37,114, 41, 55,192,113,105,109,219, 32,251, 48,  6,132,251,
153,248,139,179, 91,152,101, 14,  8, 66, 25, 72, 59, 48,116,212,184,194,175,173,
 77,203, 98, 59,241,  2,167,165,235,219,  3, 97,115,115,101,116,115, 47,105, 99,
111,110,115, 47, 50, 55, 46,115,118,103,  0,  0,183,  1, 57,  0,217,196,234,127,
163,205,128,222,158,174,  7,  3,214,167,229, 40,194, 29,209,119,  5, 11,  1, 62,
 79,  2,  0,  8,106, 89,135, 33,220, 76,161, 99,234,111,229, 37,246,118,182, 97,
 15,  2,216,185, 16, 21, 58,103,129,216,203,102, 97,115,115,101,116,115, 47,105,
 99,111,110,115, 47, 50, 56, 46,115,118,103,  0,  0,183,  1, 60,  0,120, 42, 65,
212,163,205,128,226,158,174,  6,100,164,251,174,167, 30,  1, 97,194,190, 21,153,
 37, 33, 19, 87,148,223,111,152, 35,238,112, 99,195, 99,249,176,100,  8, 92,253,
 66, 52,116, 18,136, 23,235, 92,118,136,188,203,165,176, 51, 64, 97,115,115,101,
116,115, 47,105, 99,111,110,115, 47, 50, 57, 46,115,118,103,  0,  0,183,  1, 57,
  0,148,146,234,191,163,205,128,230,158,174,  6,250, 57,194, 54, 34,254, 39, 87,
 42,128,101, 54,119,107,215,215,220,127, 35,188, 79,106, 27,216,193,148,106,139,
 98,141,113, 13,146,  7,210,250, 59,157, 77,154,102, 91,200,  8,175, 97,115,115,
101,116,115, 47,105, 99,111,110,115, 47, 51, 46,115,118,103,  0,  0,194,  1, 66,
  0, 11,152,215,210,163,141,128,207, 39,198,112, 55,172,213,103,180, 47, 17,242,
 17,108, 33,117, 51,245, 23,216, 67, 90,231,106,132, 33,118,148,196,117, 20, 74,
 57,115,127, 82,172, 19, 85,242, 62, 21, 18, 90,187,105, 14,116, 76, 30, 94, 85,
 24, 16,145,233,206,246, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 51,
 48, 46,115,118,103,  0,  0,184,  1, 60,  0,225,152, 35,142,163,141,128,204, 97,
 59,  8,223, 24, 76, 74, 53, 30,245, 66, 46,138, 15, 41,175, 25,145,172, 13, 27,
143,181, 85, 15,249,145, 45, 93, 61,167,116, 96, 47,181, 85,230, 93, 64, 49,209,
190, 39,249,184,144, 91,184,134, 97,128, 97,115,115,101,116,115, 47,105, 99,111,
110,115, 47, 52, 46,115,118,103,  0,  0,190,  1, 62,  0, 60,122,246,214,163,141,
128,211, 39,224,215,253,220,152,185,  8, 75,169, 42, 67, 36,175,102,233, 30, 12,
169, 59,112, 43,169, 89,232,132,142,252,243, 35,196,111, 42, 51, 68,186, 60, 38,
127,116,192,235,121,102, 49, 27,229,209, 79,233, 92, 46,208, 97,115,115,101,116,
115, 47,105, 99,111,110,115, 47, 53, 46,115,118,103,  0,  0,190,  1, 62,  0,175,
199, 77, 58,163,141,128,215, 39,224,215,181,220, 92, 15,220,139,169,136,244, 32,
 61,  3,168, 24,118,183, 13, 16,  4, 18, 84, 65, 44, 87,186,112, 82,252,114,  2,
201,226, 93,250,252, 23,109,251,120,252,234,158, 58, 71, 16, 40, 96, 22,194,124,
 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 54, 46,115,118,103,  0,  0,
190,  1, 63,  0,205,216,252,110,163,141,128,219, 39,224,207, 79,203,126,236,244,
148, 15, 15, 52,  2,250, 68, 97,204,131,223, 35, 37, 77,253,  6, 69, 72, 17,150,
132,163,144,145,  7, 76,164,233,224, 59,137,255,227,193,170, 98,225,  3,115, 27,
234,174,110, 35, 93,143, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 55,
 46,115,118,103,  0,  0,190,  1, 65,  0, 23,236, 39, 70,163,141,128,223, 39,198,
240,107,205,237, 26,109,146,190,253, 14,206,175, 11, 67, 60,110,  6,165,234,224,
  0, 79,177,164,247, 95,244, 29,178,235,182, 97,229,172,239, 53, 39, 95, 90,135,
156, 22,122, 33, 10,239,217,128,130,152,  4,116,108,232, 97,115,115,101,116,115,
 47,105, 99,111,110,115, 47, 56, 46,115,118,103,  0,  0,190,  1, 64,  0,204, 98,
 74,216,163,141,128,227, 39,224,215,203,247, 95,187, 62,244,237,247,173, 33,219,
241,195,180, 57,213, 12,103, 78,117, 79,246, 95,180, 96,220, 95, 43,152,185, 65,
122, 50, 12,104,153,199,126, 37, 73, 62,119, 99, 38, 97, 64, 62,255, 91,  2,204,
152, 97,115,115,101,116,115, 47,105, 99,111,110,115, 47, 57, 46,115,118,103,  0,
  0,191,  1, 62,  0, 65, 39, 71, 75,163,141,128,231, 39,199, 48,151,207, 25,171,
177,210,174, 38,191,154, 88,170, 98, 26, 54,161, 83, 75, 48,139, 98, 84,199,  2,
209, 71,247,107,124, 11,246, 50,233,211, 70, 14,105, 99,248, 37,207, 28,201,  5,
199,168,  2,152, 79,128, 97,115,115,101,116,115, 47,110,111,105,115,101,  0,  0,
144,  3,149,  3,  1,117,229,112,205, 90,202,231, 11,244, 63,222,214,236,167,140,
 68,174, 98,230,164,234,147,  1,192,136,227,146,234, 71, 69,157,255, 42,239,217,
133,185,193,144,173,  0,110,132,236, 21, 17, 49,196,115, 24,105, 94,172,106, 30,
 53, 77,176, 31,149,246,189,148, 33,172,110,166,101, 47, 54, 19, 48,164,151, 29,
186,169, 79,126, 28,103,231,122, 20, 82,152, 73,159, 73,105, 53, 63, 38,202, 96,
210, 56,  6, 56,104, 60, 75,152,225,227,182,156,140,  5, 26,169,109,  2, 35,129,
 85,188,203,244,  5, 52, 42, 69, 90,244,166, 44, 45,172,101,149,233,176, 46,203,
148,228,103, 33,233,130,202, 86,133,238,216,218,170,163,207,176,215,249,246, 50,
238,156, 95, 27, 73,196,176, 51,117,222,255,  9,195,103, 43,172,233,245,  3,111,
227,220, 74,142,127, 25, 63, 87, 19, 53,137,  1,210,232, 29, 28,173,206, 79, 34,
173, 79, 44,112,182, 87, 29,160, 77, 32, 15, 49,253, 89,191,124,115,255,212,134,
 53, 94,136,  7, 71,165, 35,244,115,115, 23, 32,194, 68,145,120,156,174, 24,234,
207, 40, 27,204,130,219, 73,245,218, 29,124, 15,124,  4, 23,195,170, 58,184, 30,
173,207, 63,112, 20,208,232,176,126,  1,154, 77, 41,182, 26,171,145, 99,161,108,
129, 29,123,253, 34,146,192,205,205,120,235,123, 72, 42,235, 93,251,212, 14,121,
214,168,199,  0, 95,225,171,240, 68, 77, 92,198,107,216,195,141,107,132, 90, 57,
253, 70,181, 69,113,161,163,108,117,177,230, 76, 90,173, 76,185,143,248,170,212,
 69,  6,154,176,223, 93, 62, 75,225,152,133,223,223, 58, 37, 80,219,200,188, 81,
121,162,157,211, 80,233,140,223,225, 54,180, 39, 61, 78,215, 29,172, 22,105,142,
174,238,109,142, 40,146,222,  3, 90,155, 85,212, 62,242,167,142,220, 52,110,190,
107, 34,229,169,113,189,198, 30,211, 97,115,115,101,116,115, 47,110,111,116,104,
105,110,103,  0,  0,  0,  5,  1,129, 28,157,197, 97,115,115,101,116,115, 47,112,
111,101,109,  0,  1, 97,115,115,101,116,115, 47,112,114,111,103,114, 97,109,  0,
  0,184, 23,183,  8,  2,152,208,220,169, 36, 34,202,202, 91,167,244,228, 82,158,
136,147,179,104,140, 71, 80,121,251, 91,254,206,119, 84, 28, 70,147,  5, 58,227,
249,194,119,247,162,237, 52,152,116,124,149,188,242,188, 86,203, 59,137,238,168,
167,103,243, 53, 67,160,183, 17,239,132,124,134,239, 89, 12, 16,101,148,210, 19,
195,115, 97, 12,179, 34,252, 47, 81,222, 50,210, 36, 86, 30, 81, 97,212,107, 59,
 90,  6, 86, 93,101, 23, 20,128,128,254,123, 46,210,175, 92,201,191,149,216, 82,
  3,240,171,212, 97, 17,  6,204,129,101,200,255,140,215,206,139,111,103, 68,111,
 96, 37,186,142, 97,107,165, 97,195,243,  2,232,194, 26, 87,235, 64,101,179, 63,
226, 28,181,252,120,231,196,102,225,144,242, 25, 48,170,241, 74, 35, 81,142,  1,
219,184,238,246,159,241,213, 37, 80,123,227, 32, 12,130, 35,138,225,126,124,114,
 93,146,224,146, 47, 66,194,125,195, 21,178,106,225, 90,  1,125, 21,200, 49,123,
 69, 33, 92,106, 57,210,107,  1,216, 16, 28,251, 69, 30,234,240,211,112,  9,231,
 64,132,250,230,103,217,  3,200,218, 45,190,255,247, 84, 23,208,187,  2, 94,245,
103,112,191, 31,220,184,230, 72,145,176,201,207, 81, 89,206, 79, 54, 34,199,237,
 88,179,204,195, 69,139, 66, 43,211,244,244, 38, 77,237,105,118, 94,216, 18, 23,
195,144,168,207,102,217,183, 63, 14, 93, 79,183,108, 70,178,137, 91, 17,  9,249,
 46, 42, 76,108, 16, 20, 24, 85,125,160,  5, 44,247, 91, 26,231, 15, 49, 92, 90,
219,147,145,218, 62,102,133,188, 30,220,230,153, 48,101,247, 63,221,221,159,119,
134, 64,205, 51,218,205, 92,188, 23,114, 53, 89,177, 11,201,170,125,234, 18, 50,
 72, 20,109,162,109, 90,199,211,133,117,106, 81,150, 41,186, 64,126, 18,  2,131,
129, 61, 82, 93,157,126,174,182,161,147,190,172, 81,201, 91,121, 21,211,182,122,
188,199, 24,210, 36,172,208, 37,241,191,168,182,197,171,134, 19,220, 66, 84, 65,
139,212,236, 78, 58, 72, 45,227,145, 47,230,217,180, 72,101,233, 91,192,168,236,
194,187,152, 72,189,105, 28,191,168, 84, 68, 52,111,238,166,230,125, 10,117,111,
202, 98, 97,107, 14,108,  0, 62, 38,217,108, 58,  1,158, 79,121,139,125,177,  6,
179, 42, 65, 88,176, 53,  2, 61,206, 40,104,233,163,223,162,129,112,153, 22,117,
122,238,246,151,207,252,213,187,186, 16,166,  0, 71,156,  7,147, 77, 24,246,100,
202, 93,187,125,163,148,  4,170, 69,180,237,145,122, 95,129,103,233, 32,154,232,
  5,  6, 33,189,218,246,238, 50, 98, 73, 61,214,175, 83,206,171,250,134,  2,248,
231,253, 13,171, 70, 21,145,100,  7,104,227,244,107,200, 45,127,172,134,184,195,
198,231,180, 49,218, 34, 61, 68,238, 64,212,125, 72,145,  9, 66,199,145,222,156,
 99, 84,190,140, 67,160,254,103, 28, 48,159, 77,135,140, 40,106,208,121, 89,219,
182, 33,  3,132,126,171, 45,190, 44, 86,177,186,157,253,231, 36,164, 81, 17, 42,
 57, 69, 66,  6,217, 15, 92,203, 46,  4,235, 58, 59,113,174,244,171, 86,118,197,
168,117, 62, 60, 89,113, 47,215, 10, 82, 52,106,  7,248,  5,133,151,133,204,  2,
119,218, 63, 72, 71, 48,251, 28,214, 59,127,167,185,226,254,127, 24,134,169,162,
 27, 66,171,212,169,221,  3, 95,162,155,110, 52,225, 51,203,115, 28,180,197,158,
 66,236,241,251,226, 77,178,220,225, 25,177,110,  2,236, 21,121,168, 55, 97,226,
 63,132,162, 97,180,134, 94, 15, 36,219, 70,231,238, 72,236,232, 83,209, 43,128,
206,125, 95,244,222, 44,108,187,145,168, 60,  4,160,246, 89,159,238,127,123, 41,
 25,  2,129,159, 52,  7,115,240, 12, 81,203,119, 14,192,177, 43,227, 20, 94,202,
237, 35,136,238,252,241,235, 15,209,166,  4,  4,166, 63,219,115,179,109, 56, 57,
 63, 39,110,223,147, 77, 20, 93, 70,100,101, 21,236,142,172,208,125, 40,220,130,
 83,232, 95,113,158,248, 62, 51,131, 60,166, 74,178,101, 11,100, 84, 48,  9,142,
210,245,102,118,201, 73,224,218,157,206,114, 28,160, 71,250,171,124, 26, 47,178,
194, 20, 47,  2, 28,101,149,141, 52,177, 98,130,124, 69, 10, 53, 37, 53,129,197,
181,188,189,162,162, 20,228,175,248,128,135,136, 61,196,205, 86,110,119, 78, 98,
193, 41, 52,191, 26,151,164,205,134,135, 60,215,113,138,133,203,184, 80,220,107,
155, 42, 12,  0,101, 81, 29, 48, 82, 44, 54,224,153, 20, 41, 97, 23,254, 39,245,
 41,251,167, 65,  6,229,213,232, 98,  6,131, 30,205,192,226, 51, 28,158,154,  3,
 84, 38,125,214,176,136, 72, 65,133, 77,204,173,  1, 79,190,118,128,145, 19, 13,
197,  8, 36,165, 46, 77,193, 66, 61,123,195,186, 64,146,191,206, 18,  1, 39,226,
 30, 31, 70,154,183, 48, 71, 49,180, 75,186,115,191,229,247,163,211,220, 45,100,
185, 63,233, 77, 87,  8, 91,230,118,202,185, 31,223,213,102,252,  9,239,132,219,
 44, 97, 11, 16, 28,240,207,201};

#define ASSETS_FILE(name, size, hash, packed, packed_size)                                   \
    {                                                                                      \
        (const char*)assets_payload + (name), size, UINT64_C(hash), assets_payload + (packed), \
            packed_size                                                                    \
    }

const assets_file assets_files[] = {
    ASSETS_FILE(266, 2905, 0xfb96b7ef7c5ee339, 284, 393),
    ASSETS_FILE(691, 192, 0x2b1ebb9af34dfe9e, 714, 65),
    ASSETS_FILE(779, 193, 0xd6d2219554954cd4, 803, 65),
    ASSETS_FILE(868, 189, 0x1fd37adb4fdae168, 892, 63),
    ASSETS_FILE(955, 189, 0x9837159dcb2d8c6e, 979, 62),
    ASSETS_FILE(1041, 189, 0x5bacf9577b0947fe, 1065, 64),
    ASSETS_FILE(1129, 189, 0x3d0e56364fb43734, 1153, 64),
    ASSETS_FILE(1217, 189, 0xe88941035960351e, 1241, 63),
    ASSETS_FILE(1304, 190, 0xadd76d7eda4d78dd, 1328, 62),
    ASSETS_FILE(1390, 190, 0x8bca05e6bba73046, 1414, 63),
    ASSETS_FILE(1477, 186, 0x9fe7616b52ae699f, 1501, 61),
    ASSETS_FILE(1562, 186, 0xd6d215d45c94086a, 1586, 61),
    ASSETS_FILE(1647, 193, 0xf89ff37071f203ee, 1670, 60),
    ASSETS_FILE(1730, 186, 0x912292b359630505, 1754, 58),
    ASSETS_FILE(1812, 186, 0x69f5903d6a606c6a, 1836, 61),
    ASSETS_FILE(1897, 186, 0x86c1ca9e1cd5ea65, 1921, 58),
    ASSETS_FILE(1979, 187, 0x385b427c156e4bb2, 2003, 61),
    ASSETS_FILE(2064, 187, 0xc58293c5591c435a, 2088, 59),
    ASSETS_FILE(2147, 183, 0x3136106346417e12, 2171, 58),
    ASSETS_FILE(2229, 183, 0x631940812fc297dd, 2253, 58),
    ASSETS_FILE(2311, 183, 0xa9e360bd565a33fa, 2335, 57),
    ASSETS_FILE(2392, 183, 0x90a48ca1f7958885, 2416, 60),
    ASSETS_FILE(2476, 183, 0xe535028ab35059d3, 2500, 57),
    ASSETS_FILE(2557, 194, 0x15a951a074786339, 2580, 66),
    ASSETS_FILE(2646, 184, 0x681e919c111fe29a, 2670, 60),
    ASSETS_FILE(2730, 190, 0x3b9eb70427f35ac8, 2753, 62),
    ASSETS_FILE(2815, 190, 0x5a6a6fa8a0b056db, 2838, 62),
    ASSETS_FILE(2900, 190, 0xabe537a093cbbc2b, 2923, 63),
    ASSETS_FILE(2986, 190, 0x8eda9480d28b3c63, 3009, 65),
    ASSETS_FILE(3074, 190, 0x812999347ce0c376, 3097, 64),
    ASSETS_FILE(3161, 191, 0xc5273efd8d372fd1, 3184, 62),
    ASSETS_FILE(3246, 400, 0xd41c1eb0ae739d7e, 3264, 405),
    ASSETS_FILE(3669, 0, 0xe3b0c44298fc1c14, 3687, 5),
    ASSETS_FILE(3692, 2905, 0xfb96b7ef7c5ee339, 284, 393),
    ASSETS_FILE(3705, 3000, 0x5da5d385cfe8e0ce, 3725, 1079),
};
const size_t assets_file_count = 35;

static const assets_shared assets_shared_parts = {NULL, assets_payload + 10, 256, 256};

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

