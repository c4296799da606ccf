#include "choice/extraction_time.hpp"

#include "delta/delta.hpp"
#include "emit/platform.hpp"
#include "recompression/recompression.hpp"

namespace sfxgen {
namespace {

constexpr Picoseconds to_start = 2'000'000 * nanosecond;
constexpr Picoseconds to_make_entry = 40'000 * nanosecond;
// To get memory for it, check it and write it into the system's cache.
constexpr Picoseconds to_deliver_byte = 2 * nanosecond;

Picoseconds time_of_stages(const Settings& settings) {
    Picoseconds time = settings.recompression ? settings.recompression->time_to_undo() : 0;
    if (settings.delta) {
        for (const sfx::CopyInstruction& copy : settings.delta->instructions().list()) {
            time += copy.is_approximate ? settings.delta->stage().speed.time(copy.copy_size) : 0;
        }
    }
    return time;
}

}  // namespace

ExtractionTime::ExtractionTime(const Entries& entries, const Settings& settings,
                               bool starts_quickly)
    : serial_(to_start + (starts_quickly ? 0 : tight_start_time)),
      parallel_(entries.size() * to_make_entry + total_size(entries) * to_deliver_byte +
                time_of_stages(settings)) {}

void ExtractionTime::add(const PackedBlock& block, bool is_index) {
    const Picoseconds time = block.coding.decode_time(block.raw_size, block.tokens);
    (is_index ? serial_ : parallel_) += time;
    longest_ = std::max(longest_, is_index ? 0 : time);
}

double ExtractionTime::seconds() const {
    constexpr Picoseconds millisecond = 1'000'000 * nanosecond;
    const Picoseconds time = serial_ + std::max(parallel_ / 2, longest_);
    return static_cast<double>(divide_up(time, millisecond)) / 1000;
}

}  // namespace sfxgen
