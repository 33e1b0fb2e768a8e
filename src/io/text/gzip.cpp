#include "io/text/gzip.hpp"

#include "model/cost_table.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>
#include <stdexcept>
#include <vector>

namespace bisectour::detail {
namespace {

constexpr int gzip_only = 16;  // It is added to the bits of the window.

class Inflater {
public:
    Inflater(ByteSource source, std::stop_token stop)
        : source_(std::move(source)), stop_(std::move(stop)) {
        if (inflateInit2(&stream_, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
    }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;
    ~Inflater() { inflateEnd(&stream_); }

    std::size_t read(std::span<char> buffer) {
        stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream_.avail_out = static_cast<uInt>(buffer.size());
        while (stream_.avail_out == buffer.size()) {
            throw_if_stopped(stop_);
            if (stream_.avail_in == 0 && !fetch()) {
                if (between_members_) break;
                throw SourceError("the gzip data is cut short; copy or pack the file again");
            }
            step();
        }
        return buffer.size() - stream_.avail_out;
    }

private:
    bool fetch() {
        stream_.next_in = reinterpret_cast<Bytef*>(packed_.data());
        stream_.avail_in = static_cast<uInt>(source_(packed_));
        return stream_.avail_in > 0;
    }

    /// A gzip file is any number of members, and tape-style writers pad it with zeros.
    void step() {
        if (between_members_ && *stream_.next_in == 0) {
            ++stream_.next_in;
            --stream_.avail_in;
            return;
        }
        const int status = inflate(&stream_, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR) throw std::bad_alloc();
        if (status != Z_OK && status != Z_STREAM_END) {
            throw SourceError("the gzip data is damaged; copy or pack the file again");
        }
        between_members_ = status == Z_STREAM_END;
        if (between_members_) inflateReset(&stream_);
    }

    ByteSource source_;
    std::stop_token stop_;
    std::vector<char> packed_ = std::vector<char>(std::size_t{1} << 16U);
    z_stream stream_{};
    bool between_members_ = false;
};

}  // namespace

ByteSource unpacked(ByteSource source, const std::stop_token& stop) {
    if (look_ahead(source, 2) != "\x1f\x8b") return source;
    return [inflater = std::make_shared<Inflater>(std::move(source), stop)](
               std::span<char> buffer) { return inflater->read(buffer); };
}

std::string gzip_member(std::string_view text) {
    constexpr int memory_level = 8;
    constexpr std::size_t heading_bytes = 32;
    std::string packed(compressBound(text.size()) + heading_bytes, '\0');
    z_stream stream{};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + gzip_only, memory_level,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    stream.next_in = reinterpret_cast<const Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    const int status = deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    if (status != Z_STREAM_END) throw std::logic_error("gzip has run out of room");
    packed.resize(stream.total_out);
    return packed;
}

}  // namespace bisectour::detail
