// The host's locks on a Disk.
#include "memory/lookup.hpp"

using namespace sfxgen::test;

namespace sfx {
namespace {

// Nothing else runs meanwhile that could give the lock up.
bool is_held(const Place& place, LockScope scope) {
    const bool is_taken = place.unless_found() == 0 && disk->locks.contains({place.number, scope});
    if (is_taken && disk->gives_up_waiting) {
        throw Stopped{waiting_status};
    }
    return is_taken;
}

}  // namespace

bool try_lock_folder(String path, LockScope scope, Signed& lock) {
    const Place place = find(path, true);
    if (place.unless_found() != 0 || is_held(place, scope)) {
        return false;
    }
    static Signed last_handle = 0;
    disk->locks[{place.number, scope}] = lock = ++last_handle;
    return true;
}

bool is_subtree_locked(String path) {
    return is_held(find(path, true), subtree_lock);
}

void unlock_folder(Signed lock) {
    std::erase_if(disk->locks, [&](const auto& held) { return held.second == lock; });
}

}  // namespace sfx
