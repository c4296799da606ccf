// A job, and the buffers through which jobs depend on each other.
#pragma once

#include "host/host.hpp"

namespace sfx {

// Reference-counted bytes. Only the thread that submits jobs changes the count.
struct Buffer {
    Byte* bytes;
    Size size;
    Size references;
    Buffer* whole;  // if this is only a name for a part of another buffer
    Size key;       // in the block cache
    Size writer_seen_in_scan;
    Size padding[2];  // the bytes follow, and start a cache line
};

inline Buffer* retain(Buffer* buffer) {
    if (buffer != nullptr) {
        ++buffer->references;
    }
    return buffer;
}

struct Fault {
    Cause cause;
    const void* culprit;  // the entry or step that the cause is about; null for the archive
};

// What the scheduler has to know of a job. Either buffer may be null.
struct JobNeeds {
    Buffer* input;  // the job waits for every earlier job that has this as its output
    Buffer* output;
    Size memory;  // that it allocates while it runs
    Size work;    // for the progress line
    // It changes nothing that a failed run has to undo, so a failure need not wait for it to end.
    // All that it refers to has to stay allocated for good.
    bool may_abandon;
    bool is_ordered;              // it waits for every earlier job that is ordered too
    bool waits_for_disk = false;  // so more such jobs run at once than there are cores
};

enum JobState { retired_job, waiting_job, running_job, abandoned_job, finished_job };

constexpr int closure_size = 96;

struct Job {
    Byte closure[closure_size];  // a copy of the lambda that was submitted
    Cause (*call)(Job& job);
    JobNeeds needs;
    JobState state;
    const void* culprit;      // the job sets it if it fails
    ProgressCounter counter;  // for a slow decoder to report to
};

}  // namespace sfx
