// A file system in memory, which can fail any call and lose power.
//
// Like a journalling one, it keeps changes of names and attributes in order on each device: a power
// cut takes any number of the last ones, but none up to the last that touched something which was
// synced since. The bytes of a file that was not synced are lost.
#pragma once

#include <functional>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "host/host.hpp"

namespace sfxgen::test {

using sfx::Size;

struct Traits {
    bool ignores_case = false;
    bool has_hard_links = true;
    bool renames_exclusively = true;  // and exchanges
    bool renames_old_folders = true;  // overlayfs does not
    bool has_stable_numbers = true;   // if not, each spelling of a name has its own
    Size user = 0;

    std::string fold(std::string name) const;
};

struct Node {
    sfx::Kind kind = sfx::missing_kind;
    Size mode = 0;
    Size owner = 0;
    sfx::Signed time = 0;
    Size device = 0;
    std::string bytes;  // or a link's target
    std::map<std::string, Size> children;
    std::map<std::string, std::string> attributes = {};
    Size time_fraction = 0;
    Size change_time = 0;
};

// By their numbers. The root is the first.
using Nodes = std::vector<Node>;

// Thrown out of the extractor, which has nothing to unwind.
struct Stopped {
    int status = -1;
};

constexpr int waiting_status = -2;  // see Disk::gives_up_waiting
constexpr int deadlock_status = -3;

enum class Mishap { none, one_error, errors_from_then_on, signal, stop };

class Disk {
public:
    Disk(Nodes start, Traits disk_traits);

    Nodes nodes;
    Traits traits;
    Size umask = 022;
    Size free_bytes = ~Size{0};

    // What goes wrong, and at which call, counted from 0.
    void plan(Mishap mishap, Size call);
    // Every call of the host begins with this, and fails with its error.
    sfx::Error begin_call(bool may_change);
    bool has_signal() const { return mishap_ == Mishap::signal && calls_ > mishap_call_; }
    bool is_from_start(Size node) const { return node < start_count_; }
    Size calls() const { return calls_; }
    const std::vector<Size>& changing_calls() const { return changing_calls_; }
    // These stand in for another process.
    std::function<void(Disk&)> before_call;
    std::function<void(Disk&)> after_change;
    // A write by that process, which is on the disk at once.
    void edit(Size node, std::string bytes);

    void record(std::initializer_list<Size> touched);
    void note_written(Size node) { unsynced_[node] = true; }
    void sync(Size node);
    Size sync_count() const { return sync_count_; }
    void cut_power(std::mt19937& random);

    Size last_change(Size node) const {
        return last_change_.contains(node) ? last_change_.at(node) : 0;
    }

    // The process that runs on it.
    std::map<std::string, std::string> variables;
    std::string typed;  // with nothing here, there is no terminal
    bool takes_any_checksum = false;
    Size largest_block = ~Size{0};
    std::set<void*> allocations;
    std::vector<std::vector<std::string>> started;  // programs, each with its arguments
    void note_start(const sfx::String* words);
    std::string errors;
    std::string output;
    std::map<std::pair<Size, sfx::LockScope>, sfx::Signed> locks;  // of folders, with their handles
    bool gives_up_waiting = false;  // it is stopped where it would wait for a lock
    Size core_count = 1;            // with one, no thread starts; see threads.hpp
    Size usable_memory = ~Size{0};
    std::minstd_rand thread_order;
    Size started_threads = 0;

private:
    Mishap mishap_ = Mishap::none;
    Size mishap_call_ = 0;
    Size calls_ = 0;
    std::vector<Size> changing_calls_;

    std::vector<std::map<Size, Node>> changes_;  // each has the touched nodes as they became
    Nodes settled_;                              // before the first of them
    std::map<Size, Size> last_change_;           // of a node: the count of changes then
    std::map<Size, Size> durable_;               // of a device: the same
    std::map<Size, bool> unsynced_;
    Size sync_count_ = 0;
    Size start_count_;
    Size clock_ = 0;
};

enum class Program { extractor, makeself, launcher };

// Runs the extractor with this container, on this disk. Returns its exit status, or -1 if it was
// stopped.
int run_on(Disk& used, const std::string& container, std::vector<std::string> arguments,
           Program program = Program::extractor);

}  // namespace sfxgen::test
