// Results that are costly to make, each kept for the next time. Threads may share one.
#pragma once

#include <map>
#include <mutex>

namespace sfxgen {

template <typename Key, typename Value>
class Memo {
public:
    // Two threads that ask at once may both make it. The first to finish is kept.
    template <typename Make>
    const Value& get(const Key& key, Make make) const {
        std::unique_lock lock(mutex_);
        if (const auto found = values_.find(key); found != values_.end()) {
            return found->second;
        }
        lock.unlock();
        Value value = make();
        lock.lock();
        return values_.try_emplace(key, std::move(value)).first->second;
    }

private:
    mutable std::mutex mutex_;
    mutable std::map<Key, Value> values_;
};

}  // namespace sfxgen
