// The lines of a proof, and the words and numbers of each. Only one line is ever in memory, and no
// count is believed before its items have been read.
#pragma once

#include "io/text/byte_source.hpp"
#include "verify/basics.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace bisectour::checker {

/// Every call throws Unreadable for bad syntax, and Invalid for a number that is out of range.
class ProofReader {
public:
    explicit ProofReader(detail::ByteSource source) : source_(std::move(source)) {}

    [[nodiscard]] std::int64_t line() const { return line_; }
    [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }

    /// Goes on to the next line, once this one is used up, and returns its first word.
    std::string_view next_line();
    /// The same, for a line that must begin with `keyword`.
    void next_line(std::string_view keyword);
    void end_line() const;
    void end_file();

    std::string_view word();
    /// Takes the next word if it is `keyword`.
    bool takes(std::string_view keyword);
    Wide wide(Wide least, Wide most, const char* what);
    std::int64_t number(std::int64_t least, std::int64_t most, const char* what) {
        return static_cast<std::int64_t>(wide(least, most, what));
    }
    int count(int most) { return static_cast<int>(number(0, most, "a count")); }
    /// Reads one of 1 to `vertices`, and returns one less.
    int vertex(int vertices) { return static_cast<int>(number(1, vertices, "a vertex")) - 1; }
    /// A count, and so many vertices.
    std::vector<int> vertex_list(int vertices);

private:
    bool fetch();

    detail::ByteSource source_;
    std::string buffer_;
    std::size_t next_line_ = 0;  // This is its place in the buffer.
    std::string_view rest_;      // This is what is left of the line.
    std::int64_t line_ = 0;
    std::uint64_t bytes_read_ = 0;
};

}  // namespace bisectour::checker
