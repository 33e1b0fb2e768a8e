#include "io/output/json_writer.hpp"

#include <cmath>

namespace bisectour::detail {

JsonValue::JsonValue(const JsonObject& object) : text_(object.text()) {}

JsonValue::JsonValue(double number) {
    if (std::isfinite(number)) text_ = Amount(number).to_string();
}

JsonObject& JsonObject::add(std::string_view key, const JsonValue& value) {
    if (!members_.empty()) members_ += ", ";
    members_ += json_string(key) + ": " + value.text();
    return *this;
}

JsonValue json_seconds(double seconds) { return Amount(std::llround(seconds * 1e6), -6); }

}  // namespace bisectour::detail
