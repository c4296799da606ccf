// The parameters that tell one deflate encoder from another.
#pragma once

namespace sfx {

// How an encoder searches and chooses. Each is a number, and any value is safe.
enum EncoderParameter {
    hash_parameter,         // a Hashing
    hash_bits_parameter,    // up to 16
    farthest_parameter,     // the largest distance; one more for the first place on a chain
    far_three_parameter,    // the same for a copy of three bytes
    skips_first_parameter,  // 1 if nothing is copied from the very first byte
    shortest_parameter,
    depth_parameter,       // how many places of a chain it tries
    nice_parameter,        // a length that ends the search
    max_insert_parameter,  // within a longer copy, no place is put on a chain; 0 if all are
    tail_parameter,        // 1 if the last place of such a copy is
    lazy_parameter,        // below this length, it looks whether the next byte has a better copy
    good_parameter,        // from this length, it then searches a quarter as deep
    lookahead_parameter,   // a Lookahead
    style_parameter,       // which set of contexts the corrections use; 0 if there are next to none
    parameter_count
};

// zlib and gzip hash three bytes, and the others four.
enum Hashing { zlib_hash, zlib_ng_hash, chromium_hash, libdeflate_hash };

// zlib waits for any longer copy. libdeflate weighs the distances too, one or two bytes ahead.
enum Lookahead { plain_lookahead, weighing_lookahead, far_lookahead };

}  // namespace sfx
