#include "memory/disk.hpp"

#include <cerrno>
#include <utility>

#include "memory/threads.hpp"

namespace sfxgen::test {

std::string Traits::fold(std::string name) const {
    for (char& character : name) {
        // Also the second byte of Ü.
        const bool is_capital = (character >= 'A' && character <= 'Z') || character == '\234';
        character = ignores_case && is_capital ? static_cast<char>(character + 32) : character;
    }
    return name;
}

Disk::Disk(Nodes start, Traits disk_traits)
    : nodes(std::move(start)), traits(disk_traits), settled_(nodes), start_count_(nodes.size()) {}

void Disk::plan(Mishap mishap, Size call) {
    mishap_ = mishap;
    mishap_call_ = call;
    calls_ = 0;
    changing_calls_.clear();
}

sfx::Error Disk::begin_call(bool may_change) {
    switch_threads();
    if (before_call) {
        // It may run an archive of its own.
        auto actor = std::exchange(before_call, nullptr);
        actor(*this);
        before_call = std::move(actor);
    }
    const Size call = calls_++;
    if (mishap_ == Mishap::stop && call == mishap_call_) {
        throw Stopped();
    }
    if (may_change) {
        changing_calls_.push_back(call);
    }
    const bool fails = (mishap_ == Mishap::one_error && call == mishap_call_) ||
                       (mishap_ == Mishap::errors_from_then_on && call >= mishap_call_);
    return fails ? EIO : 0;
}

void Disk::record(std::initializer_list<Size> touched) {
    auto& change = changes_.emplace_back();
    for (const Size node : touched) {
        nodes[node].change_time = ++clock_;
        change[node] = nodes[node];
        last_change_[node] = changes_.size();
    }
    if (after_change) {
        after_change(*this);
    }
}

void Disk::edit(Size node, std::string bytes) {
    nodes[node].bytes = std::move(bytes);
    nodes[node].time_fraction = ++clock_;
    record({node});
    sync(node);
}

void Disk::note_start(const sfx::String* words) {
    for (started.emplace_back(); *words != nullptr; ++words) {
        started.back().emplace_back(*words);
    }
}

void Disk::sync(Size node) {
    Size& durable = durable_[nodes[node].device];
    durable = std::max(durable, last_change_[node]);
    unsynced_[node] = false;
    ++sync_count_;
}

void Disk::cut_power(std::mt19937& random) {
    settled_.resize(nodes.size());
    std::map<Size, Size> kept;
    for (Size count = 0; count < changes_.size(); ++count) {
        for (const auto& [number, node] : changes_[count]) {
            if (!kept.contains(node.device)) {
                // The two ends are the likeliest to show a fault.
                const Size least = durable_[node.device];
                const Size spare = changes_.size() - least;
                const Size choices[] = {0, spare, random() % (spare + 1)};
                kept[node.device] = least + choices[random() % 3];
            }
            if (count < kept[node.device]) {
                settled_[number] = node;
            }
        }
    }
    for (Size number = 0; number < nodes.size(); ++number) {
        settled_[number].bytes = unsynced_[number] ? "" : nodes[number].bytes;
    }
    nodes = settled_;
    changes_.clear();
    last_change_.clear();
    durable_.clear();
    unsynced_.clear();
}

}  // namespace sfxgen::test
