#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>

namespace sfxgen {

using Json = nlohmann::ordered_json;

template <typename Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

// Plain ASCII. JSON cannot hold bytes that are not UTF-8, so those become U+FFFD.
inline void print_json(std::ostream& out, const Json& json) {
    out << json.dump(2, ' ', true, Json::error_handler_t::replace) << '\n';
}

}  // namespace sfxgen
