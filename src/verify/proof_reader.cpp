#include "verify/proof_reader.hpp"

#include "model/decimal.hpp"

#include <algorithm>
#include <utility>

namespace bisectour::checker {
namespace {

constexpr std::size_t most_line_bytes = std::size_t{8} << 20U;
constexpr std::size_t block_bytes = std::size_t{32} << 10U;
constexpr std::size_t most_digits = 30;  // They fit 128 bits.

}  // namespace

/// Appends a block to the lines that are left. It returns false at the end.
bool ProofReader::fetch() {
    buffer_.erase(0, std::exchange(next_line_, 0));
    const std::size_t size = buffer_.size();
    buffer_.resize(size + block_bytes);
    try {
        buffer_.resize(size + source_(std::span(buffer_).subspan(size)));
    } catch (const detail::SourceError& error) {
        throw Unreadable(error.what());
    }
    return buffer_.size() > size;
}

std::string_view ProofReader::next_line() {
    end_line();
    ++line_;
    std::size_t end = buffer_.find('\n', next_line_);
    while (end == std::string::npos) {
        const std::size_t length = buffer_.size() - next_line_;
        if (length > most_line_bytes) throw Unreadable("the line is longer than 8 MB");
        if (!fetch()) {
            if (line_ == 1)
                throw Unreadable("this is not a proof of bisectour, or it is cut short");
            if (buffer_ != "end") throw Unreadable("the proof is cut short, before its line 'end'");
            buffer_ += '\n';
        }
        end = buffer_.find('\n', length);
    }
    rest_ = std::string_view(buffer_).substr(next_line_, end - next_line_);
    bytes_read_ += rest_.size() + 1;
    next_line_ = end + 1;
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (line_ == 1 && rest_.starts_with(byte_order_mark))
        rest_.remove_prefix(byte_order_mark.size());
    if (rest_.ends_with('\r')) rest_.remove_suffix(1);
    if (rest_.empty()) throw Unreadable("the line is empty, and a proof has no empty lines");
    return word();
}

void ProofReader::next_line(std::string_view keyword) {
    if (next_line() != keyword)
        throw Unreadable("the line must begin with '" + std::string(keyword) + "'");
}

void ProofReader::end_line() const {
    if (!rest_.empty()) throw Unreadable("the line has too many words");
}

void ProofReader::end_file() {
    end_line();
    constexpr int most_blanks = 1000;
    constexpr std::string_view blank = " \t\r\n";
    for (int blanks = 0; next_line_ < buffer_.size() || fetch(); ++blanks, ++next_line_) {
        if (blanks == most_blanks || blank.find(buffer_[next_line_]) == std::string_view::npos)
            throw Unreadable("nothing may follow this line");
    }
}

std::string_view ProofReader::word() {
    if (rest_.empty()) throw Unreadable("the line ends too soon");
    const auto length = static_cast<std::size_t>(std::ranges::find(rest_, ' ') - rest_.begin());
    const std::string_view found = rest_.substr(0, length);
    rest_.remove_prefix(std::min(rest_.size(), length + 1));
    return found;
}

bool ProofReader::takes(std::string_view keyword) {
    const std::string_view before = rest_;
    if (word() == keyword) return true;
    rest_ = before;
    return false;
}

Wide ProofReader::wide(Wide least, Wide most, const char* what) {
    std::string_view digits = word();
    const bool negative = digits.starts_with('-');
    digits.remove_prefix(negative ? 1 : 0);
    bool is_number = !digits.empty() && digits.size() <= most_digits;
    Wide value = 0;
    for (const char digit : digits.substr(0, most_digits)) {
        is_number = is_number && digit >= '0' && digit <= '9';
        value = 10 * value + (digit - '0');
    }
    if (!is_number) throw Unreadable(what + std::string(" is no whole number of up to 30 digits"));
    if (negative) value = -value;
    if (value < least || value > most) {
        throw Invalid(what + std::string(" is out of range: it must be from ") +
                      detail::Decimal(least, 0).to_string() + " to " +
                      detail::Decimal(most, 0).to_string());
    }
    return value;
}

std::vector<int> ProofReader::vertex_list(int vertices) {
    std::vector<int> list(std::min<std::size_t>(count(vertices), rest_.size() + 1));
    for (int& entry : list) entry = vertex(vertices);
    return list;
}

}  // namespace bisectour::checker
