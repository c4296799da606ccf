// Decodes lzm a byte at a time, so that it can stop anywhere. Whatever the packed bytes are, it
// reads only them, the dictionary and the window, and writes only the window and the buffer.
#pragma once

#include "c/model.h"

// What all files share.
typedef struct sfxc_shared {
    const unsigned char* priors;  // a byte for each probability, or NULL
    const unsigned char* dictionary;
    size_t dictionary_size;
    size_t window_limit;
} sfxc_shared;

// Past the end there are zeros.
static unsigned sfxc_next_byte(sfxc_stream* stream) {
    return stream->next < stream->limit ? *stream->next++ : 0;
}

#if !SFX_ONLY_STORED
static unsigned sfxc_bit(sfxc_stream* stream, uint16_t* probability) {
    while (stream->range >> 24 == 0) {
        stream->range <<= 8;
        stream->code = stream->code << 8 | sfxc_next_byte(stream);
    }
    const uint32_t bound =
        (stream->range >> SFXC_PROBABILITY_BITS) * (uint32_t)(*probability >> SFXC_COUNT_BITS);
    const unsigned bit = stream->code >= bound;
    stream->code -= bit ? bound : 0;
    stream->range = bit ? stream->range - bound : bound;
    sfxc_learn(probability, bit);
    return bit;
}

static unsigned sfxc_tree(sfxc_stream* stream, unsigned tree, unsigned width) {
    unsigned node = 1;
    while (node >> width == 0) {
        node = node * 2 + sfxc_bit(stream, stream->model + tree + node);
    }
    return node - (1U << width);
}

// The class and the offset. The offset's lowest `modelled` bits have a tree, if it has so many.
static uint32_t sfxc_number(sfxc_stream* stream, unsigned group, unsigned precision,
                            unsigned modelled) {
    unsigned width = sfxc_class_width(group, precision);
    uint32_t number = group - (width << precision);
    for (; width > 0 && width != modelled; --width) {
        uint16_t even = SFXC_EVEN_ODDS;
        number = number * 2 + sfxc_bit(stream, &even);
    }
    return (number << width | sfxc_tree(stream, SFXC_LOW_BITS, width)) + 1;
}

// Returns the kind of token: 1 for a new distance, 2 for the latest, 3 for an older one.
static unsigned sfxc_begin_match(sfxc_stream* stream) {
    const unsigned is_recent = sfxc_bit(stream, stream->model + SFXC_IS_RECENT + stream->tokens);
    unsigned rank = is_recent ? sfxc_tree(stream, SFXC_RANKS + (stream->tokens & 3U) * 4, 2) : 3;
    const unsigned token = is_recent ? 2U + (rank > 0) : 1;
    const unsigned length = (unsigned)sfxc_number(
        stream, sfxc_tree(stream, SFXC_LENGTHS + is_recent * 32, SFXC_LENGTH_BITS),
        SFXC_LENGTH_PRECISION, 0);
    uint32_t distance =
        is_recent
            ? stream->distances[rank]
            : sfxc_number(stream, sfxc_tree(stream, sfxc_distance_tree(length), SFXC_DISTANCE_BITS),
                          SFXC_DISTANCE_PRECISION, SFXC_MODELLED_BITS);
    // Each moves down by one. As swaps, so that no compiler calls memmove for it.
    for (uint32_t* place = stream->distances; place <= stream->distances + rank; ++place) {
        const uint32_t older = *place;
        *place = distance;
        distance = older;
    }
    stream->match_left = (uint16_t)length;
    return token;
}

static unsigned sfxc_matched_byte(sfxc_stream* stream) {
    const uint32_t distance = stream->distances[0];
    const size_t at = stream->window_position;
    if (distance > stream->position && distance - stream->position <= stream->dictionary_size) {
        return *(stream->dictionary_end - (distance - stream->position));
    }
    if (distance == 0 || distance > stream->position || distance > stream->window_size) {
        stream->error = SFXC_DAMAGED;
        return 0;
    }
    return stream->window[(distance > at ? at + stream->window_size : at) - distance];
}

static unsigned sfxc_decode_byte(sfxc_stream* stream) {
    unsigned byte = 0;
    if (stream->match_left == 0) {
        const unsigned context = stream->tokens * 2U + sfxc_phase(stream->flags, stream->position);
        const unsigned token = sfxc_bit(stream, stream->model + SFXC_IS_MATCH + context)
                                   ? sfxc_begin_match(stream)
                                   : 0;
        stream->tokens = (uint8_t)((stream->tokens * 4U + token) & 15);
    }
    if (stream->match_left > 0) {
        --stream->match_left;
        byte = sfxc_matched_byte(stream);
    } else {
        byte = sfxc_tree(stream,
                         sfxc_literal_tree(stream->flags, stream->position, stream->last_byte), 8);
    }
    stream->window[stream->window_position] = stream->last_byte = (uint8_t)byte;
    if (++stream->window_position == stream->window_size) {
        stream->window_position = 0;
    }
    return byte;
}

static void sfxc_start_model(sfxc_stream* stream, const sfxc_shared* shared) {
    const unsigned char* priors = stream->flags & SFXC_PRIMED ? shared->priors : NULL;
    for (unsigned number = 0; number < SFXC_MODEL_SIZE; ++number) {
        stream->model[number] = priors ? sfxc_prior(priors[number]) : (uint16_t)SFXC_EVEN_ODDS;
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
#endif

static int sfxc_is_stored(const sfxc_file* file) {
    return file->packed_size >= SFXC_HEADER_SIZE && *file->packed & SFXC_STORED;
}

static size_t sfxc_window_needed(const sfxc_shared* shared, const sfxc_file* file) {
    return !file || sfxc_is_stored(file)       ? 0
           : file->size < shared->window_limit ? file->size
                                               : shared->window_limit;
}

static int sfxc_start(sfxc_stream* stream, const sfxc_shared* shared, const sfxc_file* file,
                      void* window, size_t window_size) {
    stream->position = stream->size = 0;
    stream->window = (unsigned char*)window;
    stream->window_size = window_size;
    stream->error = !file                                            ? SFXC_NO_FILE
                    : window_size < sfxc_window_needed(shared, file) ? SFXC_TOO_SMALL
                    : file->packed_size < SFXC_HEADER_SIZE           ? SFXC_DAMAGED
                                                                     : SFXC_OK;
    if (stream->error) {
        return stream->error;
    }
    stream->size = file->size;
    stream->next = file->packed;
    stream->limit = file->packed + file->packed_size;
    stream->flags = (uint8_t)sfxc_next_byte(stream);
    stream->checksum = SFXC_EMPTY_CHECKSUM;
    stream->expected_checksum = 0;
    for (unsigned count = 0; count < 4; ++count) {
        stream->expected_checksum = stream->expected_checksum << 8 | sfxc_next_byte(stream);
    }
#if !SFX_ONLY_STORED
    sfxc_start_model(stream, shared);
#endif
    return SFXC_OK;
}

static int sfxc_continue(sfxc_stream* stream, void* buffer, size_t capacity, size_t* count) {
    size_t done = 0;
    for (; done < capacity && stream->position < stream->size && !stream->error; ++done) {
#if SFX_ONLY_STORED
        const unsigned byte = sfxc_next_byte(stream);
#else
        const unsigned byte =
            stream->flags & SFXC_STORED ? sfxc_next_byte(stream) : sfxc_decode_byte(stream);
#endif
        ((unsigned char*)buffer)[done] = (unsigned char)byte;
        stream->checksum = sfxc_add_to_checksum(stream->checksum, byte);
        ++stream->position;
    }
    if (!stream->error && stream->position == stream->size &&
        stream->checksum != stream->expected_checksum) {
        stream->error = SFXC_DAMAGED;
    }
    *count = stream->error ? 0 : done;
    return stream->error;
}
