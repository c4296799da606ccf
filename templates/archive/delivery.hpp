// One pass over the content: submits the jobs that hand the wanted files to a sink.
#pragma once

#include "archive/content.hpp"

namespace sfx {

// A job hands over so much at most: enough to dwarf its own cost, and little enough that the files
// of one block keep several threads busy.
constexpr int bytes_for_each_job = 1 << 21;
constexpr int files_for_each_job = 128;

// Where the job ends that begins at this position, in this file.
inline Size end_of_job(const Entry* file, Size position, Size limit) {
    for (int count = 0; file != nullptr && file->start < limit; ++count, file = file->next) {
        if (count >= files_for_each_job && file->start > position) {
            return file->start;
        }
        // A file that is written in one piece is opened only once.
        if (file->start + file->size > position + bytes_for_each_job) {
            return file->start > position ? file->start
                                          : smaller(position + bytes_for_each_job, limit);
        }
    }
    return limit;
}

inline bool submit_pieces(Content& content, const Entry* first, Size start, Size size) {
    const Sink sink = content.sink;
    const Chunk& chunk = content.top_stage->chunk;
    const Byte* bytes = chunk.bytes + (start - chunk.start);
    return content.scheduler.submit(
        {chunk.buffer, nullptr, 0, 0, sink.may_abandon, sink.is_ordered}, [=](Job& job) {
            Cause cause = nullptr;
            each_piece(first, start, size,
                       [&](const Entry& file, Size offset, Size at, Size count) {
                           job.culprit = &file;
                           cause = sink.wants(sink.context, file)
                                       ? sink.take(sink.context, file, offset, bytes + at, count)
                                       : nullptr;
                           return cause == nullptr;
                       });
            return cause;
        });
}

// The fault's culprit, if it has one, is the entry whose piece the sink has refused.
inline Fault deliver(Content& content, const Sink& sink) {
    const Archive& archive = *content.archive;
    ProgressLine& progress = content.scheduler.progress;
    progress.begin_line(content.shows_progress, archive.total_size, content.work);
    content.sink = sink;
    Size position = 0;
    for (const Entry* file = archive.first_in_content; file != nullptr;) {
        if (file->start + file->size <= position || !sink.wants(sink.context, *file)) {
            file = file->next;
            continue;
        }
        const Size start = larger(position, file->start);
        if (!content.seek(*content.top_stage, start)) {
            break;
        }
        position = end_of_job(file, start, content.top_stage->chunk.end());
        progress.most_share =
            smaller(position * whole_share / (archive.content_size + 1), whole_share - 1);
        if (!submit_pieces(content, file, start, position - start)) {
            break;
        }
    }
    const Fault fault = content.scheduler.finish();
    content.drop_buffers(sink.is_followed && fault.cause == nullptr);
    return fault;
}

}  // namespace sfx
