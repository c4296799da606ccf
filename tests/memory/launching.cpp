// What a launcher asks of the system, on a Disk.
#include "memory/lookup.hpp"
#include "programs/launcher/system.hpp"

using namespace sfxgen::test;

namespace sfx {
namespace {

Size mark_of(const Place& place) {
    return place.unless_found() == 0 ? disk->last_change(place.number) + 1 : 0;
}

}  // namespace

bool append_cache_path(Size choice, Text& path) {
    path.append(choice == 1 ? "cache" : "");
    return choice < 2;
}

Cause enter_private_folder(Text& path, Size /*mask*/) {
    const Error error = create_folder(path.bytes, 0700);
    return describe(is_taken(error) ? 0 : error);
}

bool launcher_keeps_umask() {
    return false;
}

bool is_lost_by_dropping_root(String /*folder*/) {
    return false;
}

Size change_stamp(String path) {
    return mark_of(find(path, false));
}

Signed open_for_stamps(String folder) {
    const Place place = find(folder, false);
    return place.unless_found() == 0 ? static_cast<Signed>(place.number) : -1;
}

Size change_stamp_in(Signed folder, String path) {
    return folder < 0 ? 0 : mark_of(find(path, false, folder));
}

void close_for_stamps(Signed /*folder*/) {}

Error sync_file_system(String /*folder*/) {
    return EPERM;
}

Error lock_shared(String path, Signed& /*lock*/) {
    const Error error = create_file(path, 0600, nullptr, 0);
    return is_taken(error) ? 0 : error;
}

bool try_lock_exclusive(String /*path*/, Signed& /*lock*/) {
    return true;
}

void unlock_file(Signed /*lock*/) {}

bool is_version_running(const Text& /*version*/) {
    return false;
}

Text launcher_path(String called_name) {
    return format("%", called_name);
}

Text exec_program(const LaunchRequest& start) {
    disk->note_start(start.words);
    throw Stopped{0};
}

void show_error(const Text& line) {
    print(standard_error, line.bytes, line.size);
}

}  // namespace sfx
