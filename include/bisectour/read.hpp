#pragma once

#include <bisectour/instance.hpp>

#include <filesystem>
#include <iosfwd>
#include <stop_token>
#include <string>

namespace bisectour {

enum class Format { detect, tsplib, matrix, points, arcs, json };

struct ReadOptions {
    Format format = Format::detect;
    bool undirected = false;  ///< each row of an arc list runs both ways
    std::string field;        ///< which matrix of a JSON object
    std::stop_token stop;     ///< reading throws Stopped soon after a request
};

/// Reads a file in any supported format, plain or gzip. Throws InputError.
[[nodiscard]] Instance read_instance(const std::filesystem::path& file,
                                     const ReadOptions& options = {});

/// The same from a stream, which messages call `source`.
[[nodiscard]] Instance read_instance(std::istream& input, const std::string& source,
                                     const ReadOptions& options = {});

}  // namespace bisectour
