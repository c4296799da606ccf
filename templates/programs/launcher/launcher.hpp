// The launcher unpacks an application into a cache once, and then executes it. It exists only in
// stubs. It catches no signals, because the next start repairs whatever a kill leaves.
#pragma once

#include "programs/launcher/caches.hpp"

namespace sfx {

// Returns only if it fails.
inline Text start_application(const CachedVersion& version, char** arguments) {
    const Manifest& manifest = version.manifest;
    Text app_folder = path_in(version.folder, "files");
    app_folder.append(*manifest.top != 0 ? "/" : "");
    app_folder.append(manifest.top);
    const Size count = manifest.command.word_count;
    String* words = build_argv(manifest.command, arguments + 1, 0);
    const Cause cause = words == nullptr
                            ? out_of_memory
                            : prepare_start(words, count, manifest.environment, app_folder.bytes);
    if (cause != nullptr) {
        return complaint(*arguments, cause);
    }
    const Text program =
        path_in(app_folder, *words + (after_prefix(*words, "./") != nullptr ? 2 : 0));
    *words = program.bytes;
    const Text reason = exec_program(
        {words, count, version.folder.bytes, version.lock, app_folder.bytes, *arguments});
    return complaint(program.bytes, format("cannot run: %", reason.bytes).bytes);
}

inline Text launch(const Source& source, char** arguments) {
    Archive archive{};
    archive.source = source;
    Size start = 0;
    Byte digest[digest_size];
    Cause cause = read_header(archive, start, archive.container_size);
    cause = cause != nullptr ? cause : read_digest(archive, digest);
    if (cause != nullptr) {
        return complaint(*arguments, cause);
    }
    const Size user_mask = exchange_umask(owner_only_mask);
    CacheSearch search{
        source,
        *arguments,
        variable("SFXGEN_CACHE"),
        {},
        launcher_keeps_umask() ? (user_mask & owner_only_mask) | default_mask : owner_only_mask};
    append_hex(search.version_name, digest, version_name_size / 2);
    exchange_umask(search.mask);
    CachedVersion version{{}, 0, {"", {}, "", {}, {}}};
    const Text error_line = find_version(search, version);
    exchange_umask(user_mask);
    return error_line.size > 0 ? error_line : start_application(version, arguments);
}

// Replaces run_extractor in a launcher. Returns only if it fails.
inline int run_launcher(const Source& source, char** arguments) {
    show_error(launch(source, arguments));
    return failure_status;
}

}  // namespace sfx
