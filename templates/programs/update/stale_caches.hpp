// Deletes those files of Python's cache that an update makes wrong, whoever has made them. They are
// in no journal, since Python makes them again, and one that cannot go is no reason to stop.
#pragma once

#include "filesystem/plan/survey.hpp"
#include "filesystem/transaction/state.hpp"

namespace sfx {

struct CachePurge {
    Text folder;
    Text prefix;
};

inline void purge_cache_file(void* context, String name) {
    const CachePurge& purge = *static_cast<CachePurge*>(context);
    if (names_python_cache(file_kind, python_cache_name, name) &&
        after_prefix(name, purge.prefix.bytes) != nullptr) {
        Text path = purge.folder;
        path.put('/');
        path.append(name);
        remove_file(path.bytes);
    }
}

// Those in the package's cache whose names begin with the first bytes of `module`.
inline void purge_cache(const Step& package, String module, Size prefix_size) {
    CachePurge purge{folder_path(package), {}};
    purge.folder.append(python_cache_name);
    purge.prefix.append(module);
    purge.prefix.cut_to(prefix_size);
    Status status;
    examine(purge.folder.bytes, status, false);
    if (status.kind == folder_kind) {
        list_folder(purge.folder.bytes, purge_cache_file, &purge);
        if (prefix_size == 0) {
            remove_folder(purge.folder.bytes);
        }
    }
}

// Or the folder would stay for its cache, and Python would import it as an empty package.
inline Cause purge_dropped_package(Plan& plan, Step& step) {
    if (!step.is_dropped()) {
        return nullptr;
    }
    if (step.entry->is_python_cache()) {
        return look(plan, step);
    }
    if (step.is_folder() && step.found.kind == folder_kind) {
        purge_cache(step, "", 0);
    }
    return nullptr;
}

// Python tells that a module has changed by its size and time alone, and a reproducible build may
// keep both. This has to wait until the patch has read the older cache files.
inline Cause purge_lookalike_module(Plan& /*plan*/, Step& step) {
    const Size size = text_size(step.name);
    if (step.action == replace_action && size > 3 && same_text(step.name + size - 3, ".py") &&
        step.found.size == step.entry->size &&
        static_cast<Size>(step.found.time) == step.entry->time) {
        purge_cache(*step.parent, step.name, size - 2);
    }
    return nullptr;
}

}  // namespace sfx
