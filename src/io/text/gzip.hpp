// Gzip, piece by piece, so that a packed file takes no more memory than a plain one.
#pragma once

#include "io/text/byte_source.hpp"

#include <stop_token>

namespace bisectour::detail {

/// The unpacked bytes if `source` is gzip, else its own.
[[nodiscard]] ByteSource unpacked(ByteSource source, const std::stop_token& stop);

/// Packs `text` quickly. Any number of these, one after another, are a gzip file.
[[nodiscard]] std::string gzip_member(std::string_view text);

}  // namespace bisectour::detail
