// What tells one deflate encoder from another.
#pragma once

namespace sfx {

// How an encoder searches and chooses. Each is a number, and any value is safe.
enum Habit {
    hash_habit,       // a Hashing
    hash_bits_habit,  // up to 16
    farthest_habit,   // the largest distance; one more for the first place on a chain
    far_three_habit,  // the same for a copy of three bytes
    blind_habit,      // 1 if nothing is copied from the very first byte
    shortest_habit,
    depth_habit,   // how many places of a chain it tries
    nice_habit,    // a length that ends the search
    listed_habit,  // within a longer copy, no place is put on a chain; 0 if all are
    tail_habit,    // 1 if the last place of such a copy is
    lazy_habit,    // below this length, it looks whether the next byte has a better copy
    good_habit,    // from this length, it then searches a quarter as deep
    sight_habit,   // a Sight
    style_habit,   // which set of contexts the corrections use; 0 if there are next to none
    habit_count
};

// zlib and gzip hash three bytes, and the others four.
enum Hashing { zlib_hash, zlib_ng_hash, chromium_hash, libdeflate_hash };

// zlib waits for any longer copy. libdeflate weighs the distances too, one or two bytes ahead.
enum Sight { plain_sight, weighing_sight, far_sight };

}  // namespace sfx
