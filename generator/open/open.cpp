#include "open/open.hpp"

#include <algorithm>
#include <array>
#include <iostream>

#include "open/json_listing.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

sfx::Options options_for(const OpenRequest& request) {
    sfx::Options options{};
    constexpr std::array commands = {sfx::list_command, sfx::check_command, sfx::extract_command,
                                     sfx::verify_command, sfx::uninstall_command};
    options.command = commands.at(static_cast<Size>(request.action));
    options.command = request.to_standard_output ? sfx::stdout_command : options.command;
    options.lists_long = request.lists_long;
    options.target = request.target ? request.target->c_str() : nullptr;
    options.base = request.base ? request.base->c_str() : nullptr;
    options.force = request.force;
    options.quiet = request.quiet;
    options.keeps_permissions = request.keeps_permissions;
    options.keeps_changes = request.keeps_changes;
    options.follows_links = request.follows_links;
    options.skips_space_check = request.skips_space_check;
    return options;
}

bool is_same(const sfx::Entry& found, const Entry& entry) {
    sfx::Text path;
    sfx::append_entry_path(path, found, nullptr);
    return path.bytes == entry.path && found.kind == entry.kind && found.size == entry.size &&
           found.mode_bits() == entry.mode &&
           (!entry.time || static_cast<Signed>(found.time) == *entry.time) &&
           (entry.kind != sfx::link_kind || found.link_target == entry.link_target) &&
           (found.first_name != nullptr) == entry.first_name.has_value() &&
           found.is_in_base == entry.is_in_base && (entry.size == 0 || found.start == entry.start);
}

bool is_same_instruction(const sfx::CopyInstruction& found, const sfx::CopyInstruction& meant) {
    return found.source == meant.source && found.literal_size == meant.literal_size &&
           found.copy_size == meant.copy_size && found.is_approximate == meant.is_approximate;
}

void refuse_links(sfx::Run& run) {
    stop_unless_zero(sfx::choose_entries(run));
    for (const sfx::Entry& entry : run.archive.entries) {
        if (entry.kind == sfx::link_kind && !entry.is_left_out) {
            sfx::Text path;
            sfx::append_entry_path(path, entry, nullptr);
            throw Error(path.bytes,
                        "is a symbolic link, which sfxgen cannot create on this system; "
                        "name the other paths to get them");
        }
    }
}

}  // namespace

void open_archive(const OpenRequest& request) {
    std::vector<const char*> paths;
    for (const std::string& path : request.paths) {
        paths.push_back(path.c_str());
    }
    sfx::Options options = options_for(request);
    options.paths = paths.data();
    options.path_count = paths.size();
    OpenedArchive archive(request.archive, options, request.access);
    sfx::Extractor& extractor = archive.extractor();
    if (options.command == sfx::check_command && !archive.has_intact_image()) {
        stop_unless_zero(
            extractor.run.fail_for("its extractor is damaged; sfxgen --extract does without that"));
    }
    if (options.keeps_changes && !request.base && !extractor.application.is_present) {
        throw UsageError("--keep-changes",
                         "is for an update in place, so it needs --base and no --stdout");
    }
    if (request.as_json) {
        stop_unless_zero(sfx::choose_entries(extractor.run));
        print_json_listing(std::cout, archive);
        return;
    }
    if (options.command == sfx::extract_command && !os::conventions.makes_links) {
        refuse_links(extractor.run);
    }
    const bool is_verified = !request.access.public_keys.empty();
    if (archive.signer() && (options.command == sfx::list_command ||
                             (options.command == sfx::check_command && !options.quiet))) {
        extractor.run.say(is_verified ? "Signed: by key %, verified\n"
                                      : "Signed: by key %, it says; --verify-key checks that\n",
                          archive.signer()->c_str());
    }
    sfx::catch_signals();
    stop_unless_zero(sfx::perform(extractor));
}

void check_unless_encrypted(const std::string& path) {
    const auto container = find_container(File::open(path), path);
    if (!container || !sfx::is_encrypted(source_in(container->first, container->second))) {
        OpenRequest request;
        request.action = OpenRequest::Action::check;
        request.archive = path;
        request.quiet = true;
        open_archive(request);
    }
}

void verify_container(const Payload& payload, const Entries& entries, const Delta* delta) {
    // The extractor gives nothing back, and a leak checker should find it still in use.
    static sfx::Extractor extractor;
    extractor = {};
    extractor.run.archive.source = source_in(payload.file(), payload.start());
    // A header's stored files lie outside its container, which is not whole without them.
    sfx::Archive& archive = extractor.run.archive;
    const bool is_whole = std::ranges::none_of(entries, &Entry::is_stored);
    sfx::Cause cause = is_whole ? sfx::open_archive(extractor) : sfx::open_container(archive);
    cause = cause != nullptr || is_whole ? cause : sfx::read_entries(archive);
    if (cause != nullptr || !std::ranges::equal(extractor.run.archive.entries, entries, is_same) ||
        (delta != nullptr &&
         !std::ranges::equal(
             std::span(extractor.delta.instructions, extractor.delta.instruction_count),
             delta->instructions().list(), is_same_instruction))) {
        throw Error("reading the output back", cause != nullptr ? cause : "internal error");
    }
}

}  // namespace sfxgen
