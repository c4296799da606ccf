// Delivers wrapped content. One crew delivers what is stored, in its own way, to a sink that passes
// the bytes between parcels on and gathers the plain bytes of each parcel. A second crew rebuilds
// the parcels as they become complete.
#pragma once

#include "archive/crew.hpp"
#include "archive/recompression/parcels.hpp"
#include "archive/stages.hpp"

namespace sfx {

// The first crew waits while the plain bytes that are complete are more than this.
constexpr Size most_plain_waiting = 16 << 20;

// Of those between parcels. They grow with the content, so that its size cannot claim much memory.
inline Size longest_consignment(const Archive& archive) {
    return larger(1 << 20, archive.content_size >> 16);
}

// A parcel, or a stretch between two. To the first crew it is a file.
struct Consignment {
    Entry stored;
    Size start;  // in the content
    FileFinder files;
    const Parcel* parcel;
    bool is_wanted;
    Byte* plain;
    Size claims;    // on the allocation of `plain`
    Size has_room;  // 1 once that is over
    Size arrived;
};

// It is never given back, since threads may outlive the pass.
struct Depot {
    Crew* crew;
    Consignment* consignments;
    Size count;
    Size* queue;  // for each job of the second crew, once it is known, its consignment plus one
    Size queued;
    Size waiting;
    bool has_threads;

    bool goes_on() const { return current(crew->stops) == 0 && !interrupted(); }
};

inline void rebuild_parcel(Depot& depot, Consignment& consignment) {
    Crew& crew = *depot.crew;
    const Parcel& parcel = *consignment.parcel;
    const Size size = parcel.size + parcel.rows_size + parcel.nested_size;
    Byte* made = try_allocate(size);
    Cause cause = made == nullptr ? out_of_memory : nullptr;
    if (cause == nullptr && parcel.rows_size > 0) {
        cause = decode_stage(crew.archive.source, parcel.recipe[1], pictures_id, made + parcel.size,
                             parcel.rows_size, nullptr);
    }
    if (cause == nullptr) {
        const RecipeTask task{consignment.plain,
                              parcel.plain_size,
                              made + parcel.size,
                              parcel.rows_size,
                              made + parcel.size + parcel.rows_size,
                              parcel.nested_size};
        cause =
            decode_stage(crew.archive.source, *parcel.recipe, recipe_id, made, parcel.size, &task);
    }
    if (cause == nullptr && checksum(0, made, parcel.size) != parcel.expected_checksum) {
        cause = damaged;
    }
    release(consignment.plain, parcel.plain_size);
    crew.finish(consignment.files, cause, parcel.start, made, parcel.size);
    release(made, size);
    crew.gauge.add_work(parcel.size);
}

inline void rebuild_next(Crew& crew, Size job, FileFinder& /*files*/) {
    Depot& depot = *static_cast<Depot*>(crew.context);
    while (current(depot.queue[job]) == 0) {
        if (!depot.goes_on()) {
            return;
        }
        pause_briefly();
    }
    Consignment& consignment = depot.consignments[current(depot.queue[job]) - 1];
    fetch_add(depot.waiting, 0 - consignment.stored.size);
    rebuild_parcel(depot, consignment);
}

inline Size number_of_consignment(const Depot& depot, const Entry& stored) {
    return reinterpret_cast<const Consignment*>(&stored) - depot.consignments;
}

inline bool wants_consignment(void* context, const Entry& stored) {
    const Depot& depot = *static_cast<Depot*>(context);
    return depot.consignments[number_of_consignment(depot, stored)].is_wanted;
}

inline Cause gather_plain(Depot& depot, Size number, Size offset, const Byte* bytes, Size size) {
    Consignment& consignment = depot.consignments[number];
    const Size total = consignment.stored.size;
    if (fetch_add(consignment.claims, 1) == 0) {
        consignment.plain = try_allocate(total);
        fetch_add(consignment.has_room, 1);
    }
    while (current(consignment.has_room) == 0) {
        pause_briefly();
    }
    if (consignment.plain == nullptr) {
        return out_of_memory;
    }
    copy_piece(consignment.plain + offset, bytes, size);
    if (fetch_add(consignment.arrived, size) + size < total) {
        return nullptr;
    }
    if (!depot.has_threads) {
        rebuild_parcel(depot, consignment);
        return nullptr;
    }
    fetch_add(depot.waiting, total);
    fetch_add(depot.queue[fetch_add(depot.queued, 1)], number + 1);
    while (current(depot.waiting) > most_plain_waiting && depot.goes_on()) {
        pause_briefly();
    }
    return nullptr;
}

inline Cause take_consignment(void* context, const Entry& stored, Size offset, const Byte* bytes,
                              Size size) {
    Depot& depot = *static_cast<Depot*>(context);
    const Size number = number_of_consignment(depot, stored);
    const Consignment& consignment = depot.consignments[number];
    Cause cause = nullptr;
    if (consignment.parcel != nullptr) {
        cause = gather_plain(depot, number, offset, bytes, size);
    } else {
        FileFinder files = consignment.files;
        depot.crew->finish(files, nullptr, consignment.start + offset, bytes, size);
        depot.crew->gauge.add_work(size);
    }
    return depot.goes_on() ? cause : was_interrupted;
}

// Returns how many parcels are wanted.
inline Size list_consignments(Depot& depot, const Wrapping& wrapping, const Sink& sink) {
    const Archive& archive = depot.crew->archive;
    FileFinder files{archive.first_in_content};
    const Parcel* parcel = wrapping.parcels;
    Size wanted = 0;
    Size stored_start = 0;
    for (Size start = 0; start < archive.content_size; ++depot.count) {
        const Size next_start =
            parcel < wrapping.parcels + wrapping.count ? parcel->start : archive.content_size;
        const bool is_parcel = start == next_start;
        const Size size =
            is_parcel ? parcel->size : smaller(next_start - start, longest_consignment(archive));
        Consignment& consignment = depot.consignments[depot.count];
        consignment.start = start;
        consignment.is_wanted = files.is_wanted(sink, start, size);
        consignment.files = files;
        consignment.stored.start = stored_start;
        consignment.stored.size = is_parcel ? parcel->plain_size : size;
        consignment.parcel = is_parcel ? parcel++ : nullptr;
        wanted += is_parcel && consignment.is_wanted ? 1 : 0;
        start += size;
        stored_start += consignment.stored.size;
        consignment.stored.next =
            start < archive.content_size ? &(&consignment)[1].stored : nullptr;
    }
    return wanted;
}

inline Fault deliver_wrapped(Content& content, const Sink& sink) {
    Wrapping& wrapping = *static_cast<Wrapping*>(content.context);
    const Size most = content.archive->content_size / longest_consignment(*content.archive) +
                      wrapping.count * 2 + 1;
    Crew* crew = make_crew(content, sink);
    auto* depot = allocate_array<Depot>(1);
    auto* consignments = allocate_array<Consignment>(most);
    auto* queue = allocate_array<Size>(wrapping.count);
    if (crew == nullptr || depot == nullptr || consignments == nullptr || queue == nullptr) {
        return {out_of_memory, nullptr};
    }
    *depot = {crew, consignments, 0, queue, 0, 0, false};
    crew->context = depot;
    crew->gauge.work = crew->archive.content_size;
    const Size wanted = list_consignments(*depot, wrapping, sink);
    const Size affordable = larger(usable_memory() / 4 / max_range_memory, 2);
    const Size started = start_jobs(*crew, wanted, rebuild_next, smaller(core_count(), affordable));
    depot->has_threads = started > 0;

    wrapping.stored.first_in_content = &consignments->stored;
    Content& stored = wrapping.stored_content;
    stored.shows_progress = content.shows_progress;
    const Entry* in_order = nullptr;
    for (Size number = depot->count; sink.in_order != nullptr && number-- > 0;) {
        in_order = consignments[number].is_wanted ? &consignments[number].stored : in_order;
    }
    const Cause cause =
        stored.deliver(stored, {depot, wants_consignment, take_consignment, in_order}).cause;
    if (cause != nullptr && fetch_add(crew->stops, 1) == 0) {
        crew->fault = {cause, nullptr};
    }
    return await_jobs(*crew, started);
}

// Of an archive that has been opened, and whose content delivers what is stored.
inline void use_wrapping(Content& content, Wrapping& wrapping) {
    if (wrapping.count > 0) {
        wrapping.stored_content = content;
        wrapping.stored_content.archive = &wrapping.stored;
        content.context = &wrapping;
        content.deliver = deliver_wrapped;
    }
}

}  // namespace sfx
