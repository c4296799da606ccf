// Reads and describes the installer settings in an archive's index.
#pragma once

#include "programs/installer/digest.hpp"
#include "programs/installer/quoting.hpp"

namespace sfx {

// A program, then its arguments; or nothing.
struct StoredCommand {
    Size word_count;
    Reader words;
};

struct Installer {
    String label;    // null if the archive is no installer; otherwise perhaps empty
    String licence;  // null or empty, like `label`
    StoredCommand command;

    Size flags;
    String default_target;  // null or empty for none. See default_target.hpp
    StoredCommand cleanup;
    Reader notes;        // for makeself: the help header, the LSM entry and the date
    String app_id;       // the same for all versions of one application; null or empty for none
    String app_version;  // null or empty, like `app_id`
    StoredCommand environment;  // its words are NAME=VALUE

    Text folder;  // the temporary one, or the default target
    bool is_temporary;

    bool has_flag(int flag) const { return (flags & flag) != 0; }
    bool has_default_target() const { return default_target != nullptr && *default_target != 0; }
};

inline StoredCommand read_command(Reader& index) {
    const Size count = index.number();
    const Reader words = index;
    for (Size i = 0; i < count && !index.is_damaged; ++i) {
        index.string();
    }
    return {count, words};
}

inline void read_installer(Installer& installer, Reader& index) {
    if (index.takes_setting(installer_setting)) {
        installer.label = index.string();
        installer.licence = index.string();
        installer.command = read_command(index);
    }
}

inline void read_installer_options(Installer& installer, Archive& archive) {
    Reader& index = archive.index;
    if (installer.label != nullptr && index.takes_setting(installer_options_setting)) {
        installer.flags = index.number();
        installer.default_target = index.string();
        installer.cleanup = read_command(index);
        installer.notes = index.column();
        if (archive.version > 2) {
            installer.app_id = index.string();
            installer.app_version = index.string();
            installer.environment = read_command(index);
        }
        index.require(installer.flags < exports_flag * 2);
    }
}

inline void say_command(Run& run, String heading, StoredCommand command) {
    if (command.word_count > 0) {
        run.say(heading, "");
        while (command.word_count-- > 0) {
            say_word(run, command.words.string());
        }
        run.say("\n", "");
    }
}

inline void say_if_set(Run& run, String pattern, String text) {
    if (text != nullptr && *text != 0) {
        run.say(pattern, text);
    }
}

inline void describe_installer(Run& run, const Installer& installer) {
    say_if_set(run, "Label: %\n", installer.label);
    say_if_set(run, "Application: %\n", installer.app_id);
    say_if_set(run, "Version: %\n", installer.app_version);
    say_if_set(run, "Licence: has to be accepted\n", installer.licence);
    run.say(installer.has_flag(needs_root_flag) ? "Needs: root\n" : "", "");
    say_if_set(run, "Target: %\n", installer.default_target);
    say_command(run, "Environment:", installer.environment);
    say_command(run, installer.has_flag(launcher_flag) ? "Launches:" : "Runs:", installer.command);
    say_command(run, "Cleanup:", installer.cleanup);
}

// For --list and --info, describes the installer. For other commands, verifies its SHA-256.
inline int describe_or_verify(Run& run, const Installer& installer) {
    const Options& options = run.options;
    const bool describes = options.command == list_command || options.command == info_command;
    if (describes && installer.label != nullptr) {
        describe_installer(run, installer);
    }
    if (installer.has_flag(digest_flag)) {
        Text hex;
        const Cause cause = check_digest(run.archive, hex, !describes);
        if (cause != nullptr) {
            return run.fail_for(cause);
        }
        const bool shows = describes || (options.command == check_command && !options.quiet);
        run.say(shows ? "SHA-256: %\n" : "", hex.bytes);
    }
    return 0;
}

}  // namespace sfx
