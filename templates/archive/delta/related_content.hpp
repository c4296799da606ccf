// Delivers related content. For each window, the crew first gathers the units, and then checks and
// hands on the stretches.
#pragma once

#include "archive/crew.hpp"
#include "archive/delta/links.hpp"
#include "archive/stages.hpp"

namespace sfx {

constexpr String base_has_changed = "the older version changed while it was being read";

// The context of related content.
struct Supply {
    const Relation* relation;
    void* base;
    // Fills in those bytes of the base that copies need. Safe on several threads.
    Cause (*fill)(void* base, Size start, Byte* bytes, Size size);
};

struct UnitUse {
    Size piece_count;
    Size first;  // of the bytes that are used, in the supply
    Size last;   // behind them
    Size work;
    const BlockHeader* differences;  // null if all copies are exact
    bool has_differences;
    bool is_wanted;
};

// It is given back only after a pass with no fault.
struct Assembly {
    Relation relation;
    Supply supply;
    Size start;  // of the window
    Size end;
    Byte* window;
    UnitUse* uses;
    Size* jobs;  // the units that are wanted
    bool is_stretch_wanted[max_window_size / checked_range_size];

    bool is_wanted(Size target, Size size) const {
        bool wants = false;
        for (Size at = target - start; at < target - start + size;
             at += checked_range_size - at % checked_range_size) {
            wants = wants || is_stretch_wanted[at / checked_range_size];
        }
        return wants;
    }
};

// A filter for code needs to know where the bytes of a block really lie.
inline Cause decode_residue(const Crew& crew, const Relation& relation, Size unit, Byte* raw,
                            ProgressCounter& meter) {
    const BlockHeader& block = crew.archive.blocks[unit - relation.slice_count];
    const Size start = relation.unit_starts[unit] - relation.base_size;
    const Size count = relation.gap_count(start, block.raw_size);
    auto* gaps = allocate_array<Gap>(count);
    if (gaps == nullptr) {
        return out_of_memory;
    }
    relation.find_gaps(start, gaps, count);
    const Cause cause = decode_block(crew.archive.source, block, raw,
                                     crew.archive.version > 1 ? gaps : nullptr, &meter);
    release_array(gaps, count);
    return cause;
}

inline Cause make_copies(const Crew& crew, const Assembly& assembly, Size unit,
                         const Byte* source) {
    const UnitUse& use = assembly.uses[unit];
    auto* pieces = allocate_array<CopiedPiece>(use.piece_count);
    if (pieces == nullptr) {
        return out_of_memory;
    }
    CopyTask task{source, pieces, 0};
    assembly.relation.each_piece_of(
        unit, assembly.start, assembly.end, [&](const CopiedPiece& piece) {
            copy_piece(assembly.window + piece.to, source + piece.from, piece.size);
            if (piece.is_approximate) {
                pieces[task.count++] = piece;
            }
        });
    const Cause cause = use.has_differences
                            ? decode_stage(crew.archive.source, *use.differences, differences_id,
                                           assembly.window, assembly.end - assembly.start, &task)
                            : nullptr;
    release_array(pieces, use.piece_count);
    return cause;
}

inline void gather_unit(Crew& crew, Size job, FileFinder& files) {
    const Assembly& assembly = *static_cast<Assembly*>(crew.context);
    const Relation& relation = assembly.relation;
    const Size unit = assembly.jobs[job];
    const UnitUse& use = assembly.uses[unit];
    const Size start = relation.unit_starts[unit];
    const Size size = relation.unit_starts[unit + 1] - start;
    ProgressCounter meter = crew.gauge.new_meter();
    Byte* source = try_allocate(size);
    Cause cause = source == nullptr ? out_of_memory : nullptr;
    if (cause == nullptr && unit < relation.slice_count) {
        cause = crew.enter()
                    ? assembly.supply.fill(assembly.supply.base, use.first,
                                           source + (use.first - start), use.last - use.first)
                    : was_interrupted;
        crew.leave();
    } else if (cause == nullptr) {
        cause = decode_residue(crew, relation, unit, source, meter);
    }
    cause = cause != nullptr ? cause : make_copies(crew, assembly, unit, source);
    if (cause != nullptr) {
        crew.finish(files, cause, 0, nullptr, 0);
    }
    release(source, size);
    meter.add(size - meter.counted);
}

inline void deliver_stretch(Crew& crew, Size job, FileFinder& files) {
    const Assembly& assembly = *static_cast<Assembly*>(crew.context);
    const Size start = assembly.start + job * checked_range_size;
    const Size size = smaller(assembly.end - start, checked_range_size);
    if (assembly.is_stretch_wanted[job]) {
        const Byte* bytes = assembly.window + job * checked_range_size;
        const bool is_right =
            assembly.relation.checksums == nullptr ||
            checksum(0, bytes, size) == assembly.relation.checksums[start / checked_range_size];
        crew.finish(files,
                    is_right                          ? nullptr
                    : assembly.relation.base_size > 0 ? base_has_changed
                                                      : damaged,
                    start, bytes, size);
    }
}

inline void count_uses(Assembly& assembly) {
    const Relation& relation = assembly.relation;
    for (Size unit = 0; unit < relation.unit_count; ++unit) {
        assembly.uses[unit] = {0, ~Size{0}, 0, 0, nullptr, false, false};
    }
    relation.each_run(assembly.start, assembly.end,
                      [&](Size target, Size source, Size size, bool is_approximate) {
                          for (Size unit = relation.unit_at(source); size > 0; ++unit) {
                              const Size count =
                                  smaller(size, relation.unit_starts[unit + 1] - source);
                              UnitUse& use = assembly.uses[unit];
                              ++use.piece_count;
                              use.first = smaller(use.first, source);
                              use.last = larger(use.last, source + count);
                              use.has_differences |= is_approximate;
                              use.is_wanted = use.is_wanted || assembly.is_wanted(target, count);
                              target += count;
                              source += count;
                              size -= count;
                          }
                      });
}

// `next_block` is the first with differences that no earlier window has used.
inline Fault deliver_window(Crew& crew, Assembly& assembly, FileFinder& files, Size& next_block) {
    const Relation& relation = assembly.relation;
    const Size size = assembly.end - assembly.start;
    Size stretch_count = 0;
    for (Size at = 0; at < size; at += checked_range_size) {
        assembly.is_stretch_wanted[stretch_count++] =
            files.is_wanted(crew.sink, assembly.start + at, smaller(size - at, checked_range_size));
    }
    count_uses(assembly);
    crew.gauge.span_start = assembly.start;
    crew.gauge.span_size = size;
    crew.gauge.work = crew.gauge.work_done = 0;
    Size job_count = 0;
    for (Size unit = 0; unit < relation.unit_count; ++unit) {
        UnitUse& use = assembly.uses[unit];
        if (use.has_differences && next_block == crew.archive.block_count) {
            return {damaged, nullptr};
        }
        use.differences = use.has_differences ? crew.archive.blocks + next_block++ : nullptr;
        if (use.is_wanted) {
            crew.gauge.work += relation.unit_starts[unit + 1] - relation.unit_starts[unit];
            // The longest first, so that the threads finish together.
            use.work = (use.has_differences ? use.differences->raw_size * 2 : 0) +
                       (unit < relation.slice_count
                            ? 0
                            : crew.archive.blocks[unit - relation.slice_count].packed_size);
            Size place = job_count++;
            for (; place > 0 && job_count - place < 64 &&
                   assembly.uses[assembly.jobs[place - 1]].work < use.work;
                 --place) {
                assembly.jobs[place] = assembly.jobs[place - 1];
            }
            assembly.jobs[place] = unit;
        }
    }
    const Fault fault = run_jobs(crew, job_count, gather_unit);
    return fault.cause != nullptr ? fault : run_jobs(crew, stretch_count, deliver_stretch);
}

inline Fault deliver_related(Content& content, const Sink& sink) {
    const Supply& supply = *static_cast<const Supply*>(content.context);
    const Relation& relation = *supply.relation;
    const Size total = content.archive->content_size;
    const Size window_size = smaller(relation.window_size, total) + 1;
    Crew* crew = make_crew(content, sink);
    auto* assembly = allocate_array<Assembly>(1);
    auto* uses = allocate_array<UnitUse>(relation.unit_count);
    auto* jobs = allocate_array<Size>(relation.unit_count);
    Byte* window = try_allocate(window_size);
    if (crew == nullptr || assembly == nullptr || uses == nullptr || jobs == nullptr ||
        window == nullptr) {
        return {out_of_memory, nullptr};
    }
    *assembly = {relation, supply, 0, 0, window, uses, jobs, {}};
    crew->context = assembly;
    FileFinder files{content.archive->first_in_content};
    Size next_block = relation.unit_count - relation.slice_count;
    while (assembly->end < total) {
        assembly->start = assembly->end;
        assembly->end = smaller(assembly->start + relation.window_size, total);
        const Fault fault = deliver_window(*crew, *assembly, files, next_block);
        if (fault.cause != nullptr) {
            return fault;
        }
    }
    release(window, window_size);
    return {next_block == content.archive->block_count ? nullptr : damaged, nullptr};
}

// With no base, only the blocks can be checked, and no sink gets anything.
inline void check_block(Crew& crew, Size number, FileFinder& files) {
    const Relation& relation = *static_cast<const Relation*>(crew.context);
    const BlockHeader& block = crew.archive.blocks[number];
    const Size unit = relation.slice_count + number;
    ProgressCounter meter = crew.gauge.new_meter();
    Byte* raw = try_allocate(block.raw_size);
    crew.finish(files,
                unit < relation.unit_count ? decode_residue(crew, relation, unit, raw, meter)
                                           : decode_block(crew.archive.source, block, raw),
                0, raw, 0);
    release(raw, block.raw_size);
    meter.add(block.raw_size - meter.counted);
}

inline Fault check_blocks(Content& content, const Sink& sink) {
    Crew* crew = make_crew(content, sink);
    auto* relation = allocate_array<Relation>(1);
    if (crew == nullptr || relation == nullptr) {
        return {out_of_memory, nullptr};
    }
    *relation = *static_cast<const Supply*>(content.context)->relation;
    crew->context = relation;
    return run_jobs(*crew, crew->archive.block_count, check_block);
}

// Of an archive that has been opened. A patch adds its base to the supply.
inline void use_relation(Content& content, Supply& supply, const Relation& relation) {
    if (relation.window_size > 0) {
        supply.relation = &relation;
        content.context = &supply;
        content.deliver = deliver_related;
    }
}

}  // namespace sfx
