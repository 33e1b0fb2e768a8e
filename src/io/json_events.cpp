#include "io/json_events.hpp"

#include "io/tokens.hpp"
#include "model/wording.hpp"

#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <tuple>

namespace bisectour::detail {
namespace {

/// The parser's view of the input.
class JsonStream {
public:
    using Ch = char;

    explicit JsonStream(TextInput& input) : input_(input) { refill(); }

    [[nodiscard]] char Peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
    char Take() {
        const char c = Peek();
        if (++at_ >= text_.size()) refill();
        return c;
    }
    [[nodiscard]] static std::size_t Tell() { return 0; }  // places are told by line()
    // Only for parsing in place, which is not done.
    static char* PutBegin() { return nullptr; }
    static void Put(char) {}
    static std::size_t PutEnd(char*) { return 0; }

    /// Also brings the input up to here.
    LineNumber line() {
        refill();
        return input_.line();
    }

private:
    void refill() {
        input_.skip(std::min(at_, text_.size()));
        text_ = input_.peek(1);
        at_ = 0;
    }

    TextInput& input_;
    std::string_view text_;
    std::size_t at_ = 0;
};

class JsonRelay : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonRelay> {
public:
    using Size = rapidjson::SizeType;
    using Scalar = JsonListener::Scalar;

    JsonRelay(const TextInput& input, JsonStream& stream, JsonListener& listener)
        : input_(input), stream_(stream), listener_(listener) {}

    bool Null() { return scalar(Scalar::other, "null"); }
    bool Bool(bool value) { return scalar(Scalar::other, value ? "true" : "false"); }
    bool RawNumber(const char* text, Size size, bool) {
        return scalar(Scalar::number, {text, size});
    }
    bool String(const char* text, Size size, bool) { return scalar(Scalar::string, {text, size}); }
    bool Key(const char* text, Size size, bool) {
        listener_.key({text, size});
        return true;
    }
    bool StartObject() { return open(false); }
    bool StartArray() { return open(true); }
    bool EndObject(Size) { return close(); }
    bool EndArray(Size) { return close(); }

private:
    bool scalar(Scalar kind, std::string_view text) {
        listener_.scalar(kind, text);
        return true;
    }

    bool open(bool array) {
        const LineNumber line = stream_.line();
        if (++depth_ > max_json_depth) {
            input_.fail_at(line, "the JSON nesting is past the limit of " +
                                     std::to_string(max_json_depth) +
                                     " levels; give the matrix as a list of rows");
        }
        listener_.open(array, line);
        return true;
    }

    bool close() {
        --depth_;
        listener_.close();
        return true;
    }

    const TextInput& input_;
    JsonStream& stream_;
    JsonListener& listener_;
    int depth_ = 0;
};

void pass_fence(TextInput& input) {
    if (input.peek_past_blanks().starts_with(code_fence)) std::ignore = input.next_line();
}

}  // namespace

void parse_json(TextInput& input, JsonListener& listener) {
    constexpr unsigned flags = rapidjson::kParseNumbersAsStringsFlag |
                               rapidjson::kParseNanAndInfFlag | rapidjson::kParseCommentsFlag |
                               rapidjson::kParseTrailingCommasFlag |
                               rapidjson::kParseStopWhenDoneFlag;
    pass_fence(input);
    JsonStream stream(input);
    JsonRelay relay(input, stream, listener);
    const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, relay);
    const LineNumber line = stream.line();
    if (result.IsError() && stream.Peek() == '\0') {
        input.fail_at(line, "the JSON ends too early; check that the file is whole");
    }
    if (result.IsError()) {
        input.fail_at(line, "this is not valid JSON before " +
                                in_quotes(input.peek(16).substr(0, 16)) + ": " +
                                rapidjson::GetParseError_En(result.Code()) +
                                " Correct it, or choose another --format");
    }
    pass_fence(input);
    if (!input.peek_past_blanks().empty()) {
        input.fail("more text follows the JSON value; keep one value in the file");
    }
}

}  // namespace bisectour::detail
