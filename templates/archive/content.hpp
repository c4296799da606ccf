// How the bytes of files get from an archive to whoever wants them. The *content* is all files, one
// after the other. A chain of stages makes it, each from the output of the one below:
//
//     decode blocks -> apply a delta's copies -> encode recompressed streams again -> a sink
//
// A stage does no work itself. Asked for a position, it submits the jobs that will make the bytes
// there, so only what the sink wants is decoded, and the stages overlap.
#pragma once

#include "archive/archive.hpp"
#include "scheduler/scheduler.hpp"

namespace sfx {

// Takes verified bytes. Unless it is ordered, pieces come in any order and on several threads.
struct Sink {
    void* context;
    bool (*wants)(void* context, const Entry& file);
    Cause (*take)(void* context, const Entry& file, Size offset, const Byte* bytes, Size size);
    bool is_followed = false;  // by another pass, for which decoded blocks are worth keeping
    bool is_ordered = false;
    bool may_abandon = false;  // as a job may be; for a pipe, which can block for ever
};

// A range of a stage's output. Its bytes are there for a job that has the buffer as its input.
struct Chunk {
    Size start;
    Size size;
    Byte* bytes;
    Buffer* buffer;

    Size end() const { return start + size; }
};

struct Content;

struct Stage {
    // Sets `chunk` to one that holds the position. Within a pass, positions rise. Returns false if
    // the pass has failed.
    bool (*load)(Content& content, Stage& stage, Size position);
    void* context;
    Stage* below;
    Chunk chunk;
    Buffer* window;  // null, or what the stage keeps for its next chunks
};

struct Content {
    const Archive* archive;
    Stage* top_stage;
    Stage first_stage;
    Size work;  // of a whole pass, in bytes that decoders make
    bool shows_progress;
    String blamed;  // the path of what a pass has found at fault; null for the archive itself
    Sink sink;      // of the pass at hand
    Scheduler scheduler;

    void add_stage(Stage& stage) {
        stage.below = top_stage;
        top_stage = &stage;
    }

    bool seek(Stage& stage, Size position) {
        if (stage.chunk.buffer != nullptr && position < stage.chunk.end()) {
            return true;
        }
        scheduler.drop(stage.chunk.buffer);
        return stage.load(*this, stage, position);
    }

    // What a failed pass has left may be incomplete, so nothing of it is kept.
    void drop_buffers(bool keeps_decoded) {
        for (Stage* stage = top_stage; stage != nullptr; stage = stage->below) {
            scheduler.drop(stage->chunk.buffer);
            if (!keeps_decoded) {
                scheduler.drop(stage->window);
            }
        }
        if (!keeps_decoded) {
            scheduler.empty_cache();
        }
    }
};

// Calls `visit` with each file from `first` on that has bytes in a range of the content: the file,
// the offset in it, the offset in the range, and the size of that piece. Stops if it returns false.
template <typename Visit>
bool each_piece(const Entry* first, Size start, Size size, Visit visit) {
    for (const Entry* file = first; file != nullptr && file->start < start + size;
         file = file->next) {
        const Size from = larger(start, file->start);
        const Size to = smaller(start + size, file->start + file->size);
        if (from < to && !visit(*file, from - file->start, from - start, to - from)) {
            return false;
        }
    }
    return true;
}

// Steps over the files that end at or before the position.
inline const Entry* first_file_at(const Entry* file, Size position) {
    while (file != nullptr && file->start + file->size <= position) {
        file = file->next;
    }
    return file;
}

}  // namespace sfx
