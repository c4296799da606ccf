#include "commands/create.hpp"

#include <algorithm>
#include <iostream>

#include "choice/extraction_time.hpp"
#include "choice/stages.hpp"
#include "commands/build_record.hpp"
#include "commands/cumulative.hpp"
#include "commands/depfile.hpp"
#include "commands/outputs.hpp"
#include "commands/resources.hpp"
#include "emit/pe_resources.hpp"
#include "emit/version_info.hpp"
#include "input/duplicates.hpp"
#include "open/archived_files.hpp"
#include "programs/decryption/age_format.hpp"
#include "protect/encryption.hpp"
#include "protect/signature.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

std::vector<std::string_view> methods_by_share(const PayloadShape& shape, const Method* named) {
    std::vector<std::pair<const Method*, Size>> shares(shape.content_by_method().begin(),
                                                       shape.content_by_method().end());
    std::ranges::stable_sort(shares, std::greater{}, &std::pair<const Method*, Size>::second);
    std::vector<std::string_view> names;
    names.reserve(shares.size());
    for (const auto& [method, bytes] : shares) {
        names.push_back(method->name);
    }
    if (names.empty()) {
        names.push_back((named != nullptr ? *named : store_method()).name);
    }
    return names;
}

// A method loses if it saves less than its decoder adds.
void warn_if_method_loses(const Method& named, Size total, const Emitter& emitter, Size raw_size) {
    const Size stored_total = emitter.measure(PayloadShape::estimate({}, raw_size)).total();
    if (!named.stores() && total > stored_total) {
        warn(std::string(named.name) + " loses here: it totals " + with_commas(total) +
             " bytes, and -m store about " + with_commas(stored_total));
    }
}

// The envelope and the signature count as extractor, so the payload is just the age file.
Sizes protect_and_write(Payload& payload, const Emitter& emitter, const Protection& protection,
                        const OutputFile& output, bool is_runnable) {
    if (protection.password) {
        encrypt(payload, *protection.password, output.scratch());
        emitter.check_payload_size(payload.shape().size());
    }
    Sizes sizes = emitter.measure(payload.shape());
    if (protection.password) {
        sizes.payload -= sfx::envelope_size;
        sizes.extractor += sfx::envelope_size;
    }
    sizes.extractor += write_output(output, is_runnable, protection.signing_key,
                                    [&](File& file) { emitter.write(payload, file); });
    return sizes;
}

// To ship a secret is never meant, and cannot be undone.
void refuse_packed_secrets(const ProtectionOptions& options, const Entries& entries) {
    for (const std::string& path : options.secret_files()) {
        const os::Status status = find_status(path);
        const auto is_it = [&](const Entry& entry) { return entry.stamp.id == status.id; };
        if (status.kind == sfx::file_kind && std::ranges::any_of(entries, is_it)) {
            throw Error(path, "is a secret, and among the inputs; move it, or --exclude it");
        }
    }
}

// All that does not depend on the packing.
Summary summary_for(const Command& command, const Entries& entries, const Settings& settings,
                    const Protection& protection) {
    Summary summary;
    summary.output = command.output;
    summary.style = command.style;
    summary.describe_input(entries);
    if (settings.keeps_record()) {
        summary.purpose = settings.patch ? "To upgrade" : "To install";
    } else if (settings.has_flag(sfx::launcher_flag)) {
        summary.purpose = "To start the program";
    } else if (settings.patch) {
        summary.base_is_folder = settings.patch->base_is_folder;
    }
    summary.stream_counts = settings.stream_counts;
    summary.is_encrypted = settings.is_encrypted;
    summary.signer = protection.signer();
    return summary;
}

Summary pack_and_write(const Command& command, Entries& entries, Settings asked,
                       const Protection& protection, const OutputFile& output) {
    auto emitter = make_emitter(command.style, entries, asked);  // fails before the long work
    Bases bases;
    if (!command.bases.empty()) {
        PasswordSource password = command.protection.password;
        password.given = protection.password ? protection.password : password.given;
        bases = read_bases(command, entries, asked, password);
        asked.patch = std::make_shared<const Patch>(patch_for(command, bases, entries));
    }
    const Content content(entries, command.pack.threads, command.pack.show_progress);
    Settings settings =
        with_stages(std::move(asked), entries, content, command.style, command.pack, output);
    if (settings.patch) {
        settings.earlier_patches = earlier_patches_for(command, bases, entries, settings, output);
    }
    if (settings.delta || settings.recompression || command.style.holds_resources()) {
        emitter = make_emitter(command.style, entries, settings);
    }
    const RawBlocks blocks(entries, content.without_stored_files(), settings, command.pack, output);
    if (command.pack.method != nullptr && command.pack.method->stores()) {
        emitter->check_payload_size(blocks.total_size() - blocks.index_size());
    }

    const Packer packer(blocks, command.pack);
    const Choice choice = packer.choose(*emitter);
    Payload payload(output.scratch(), blocks.index_size());
    std::vector<Size> block_sizes;
    ExtractionTime time(entries, settings, command.style.starts_quickly);
    packer.pack(choice, *emitter, [&](const PackedBlock& block) {
        time.add(block, blocks.is_index(block_sizes.size()));
        block_sizes.push_back(block.size());
        payload.add(block);
        emitter->check_payload_size(payload.shape().size());
    });
    payload.finish();
    if (settings.has_flag(sfx::digest_flag)) {
        payload.add_digest();
    }
    verify_container(payload, entries, settings.delta.get());
    Summary summary = summary_for(command, entries, settings, protection);
    if (command.shows_summary() && shows_breakdown(entries, command.format)) {
        summary.breakdown = break_down(entries, content, settings, blocks, block_sizes);
    }
    require_unchanged(entries);
    for (const OlderVersion& older : bases.versions) {
        require_unchanged(older.entries);
    }
    summary.sizes =
        protect_and_write(payload, *emitter, protection, output, command.style.is_runnable());
    summary.trials = packer.trials(choice, summary.sizes.total());
    summary.methods = methods_by_share(payload.shape(), command.pack.method);
    summary.extract_seconds = time.seconds();
    // With a stage, these blocks are not what `-m store` would store.
    if (!command.quiet && command.pack.method != nullptr && !settings.delta &&
        !settings.recompression && blocks.total_size() > blocks.index_size()) {
        warn_if_method_loses(*command.pack.method, summary.sizes.total(), *emitter,
                             blocks.total_size());
    }
    return summary;
}

// A launcher looks like its program, but for what the flags say.
void choose_resources(Command& command, const Installer& installer) {
    const ProgramResources inherited =
        installer.launched ? resources_of_program(*installer.launched) : ProgramResources{};
    command.style.icon = command.icon_file ? read_icon(*command.icon_file) : inherited.icon;
    command.style.version_info = version_info(
        {installer.label, installer.app_version, command.publisher}, inherited.version_info);
}

}  // namespace

void create_archive(Command command) {
    const Outputs outputs(command);
    command.scan.outputs = outputs.all();
    Entries entries = scan_groups(command.groups, command.scan);
    Settings settings;
    if (command.appends) {
        const ArchivedFiles earlier =
            read_archived_files(command.output, command.protection.password);
        entries = appended_to(earlier, command.output, std::move(entries));
        settings.installer = earlier.installer;
        if (earlier.password) {
            command.protection.encrypts = true;
            command.protection.password.given = earlier.password;
        }
    }
    settings.is_encrypted = command.protection.encrypts;
    refuse_packed_secrets(command.protection, entries);
    if (command.style.holds_resources()) {
        prepare_resources(command, entries);
    } else {
        mark_hard_links(entries);
    }
    command.style.starts_quickly = repays_quick_start(command.pack.rate_for(total_size(entries)));
    if (command.installer) {
        settings.installer = make_installer(*command.installer, entries, command.style.system());
    }
    if (command.style.is_for_windows()) {
        choose_resources(command, settings.installer.value_or(Installer{}));
    }
    if (!command.bases.empty()) {
        settings.patch = std::make_shared<const Patch>();  // until the versions are compared
    }
    if (outputs.depfile) {
        outputs.depfile->write_if_different(dependency_rules(command, entries));
    }
    std::optional<BuildRecord> record;
    if (command.record && record.emplace(command, entries, settings).is_current()) {
        std::cout << (command.quiet ? "" : printable(command.output) + " is up to date.\n");
        return;
    }
    if (settings.installer && command.style.form == Form::executable) {
        warn_unless_portable(*settings.installer, entries, command.style.platform->name);
    }
    const std::string declarations = command.header ? declare_resources(command, entries) : "";
    const Protection protection = obtain_secrets(command.protection);
    const Summary summary =
        command.style.has_container()
            ? pack_and_write(command, entries, settings, protection, outputs.archive)
            : write_c_form(command, entries, protection, outputs.archive);
    if (outputs.header) {
        // Or all that includes it would be compiled again.
        outputs.header->write_if_different(declarations);
    }
    if (record) {
        record->save(*outputs.record);
    }
    if (command.shows_summary()) {
        print_summary(outputs.archive.is_standard_output() ? std::cerr : std::cout, summary,
                      command.format);
    }
}

}  // namespace sfxgen
