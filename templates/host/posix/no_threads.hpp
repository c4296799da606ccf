// Takes the place of threads.hpp where there is too little to decode for threads to pay.
#pragma once

#include "host/host.hpp"

namespace sfx {

inline Size core_count() {
    return 1;
}

inline Size usable_memory() {
    return ~Size{0};
}

inline bool start_thread(Task& /*task*/) {
    return false;
}

inline void join_threads() {}
inline void lock_mutex() {}
inline void unlock_mutex() {}
inline void wait_for(Event /*event*/, int /*timeout*/) {}
inline void notify(Event /*event*/) {}

inline bool errors_go_to_terminal() {
    return false;
}

inline U32 milliseconds() {
    return 0;
}

}  // namespace sfx
