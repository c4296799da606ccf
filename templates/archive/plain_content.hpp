// Delivers content that is the blocks themselves.
#pragma once

#include "archive/crew.hpp"

namespace sfx {

inline void deliver_block(Crew& crew, Size number, FileFinder& files) {
    const BlockHeader& block = crew.archive.blocks[number];
    const Size start = block.offset - crew.archive.index_size;
    const bool is_needed = crew.enter() && files.is_wanted(crew.sink, start, block.raw_size);
    crew.leave();
    ProgressCounter meter = crew.gauge.new_meter();
    if (is_needed) {
        Byte* raw = try_allocate(block.raw_size);
        crew.finish(files, decode_block(crew.archive.source, block, raw, nullptr, &meter), start,
                    raw, block.raw_size);
        release(raw, block.raw_size);
    }
    meter.add(block.raw_size - meter.counted);
}

inline Fault deliver_blocks(Content& content, const Sink& sink) {
    Crew* crew = make_crew(content, sink);
    return crew != nullptr ? run_jobs(*crew, crew->archive.block_count, deliver_block)
                           : Fault{out_of_memory, nullptr};
}

}  // namespace sfx
