// Files that are replaced whole or not at all. Each function that throws names the file and the
// cause in a std::system_error.
#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

namespace bisectour::detail {

/// Writes beside `file`, flushes to disk and renames. The mode stays, and so do the owner and the
/// group if this process may set them. If the write fails, what `file` held is untouched.
void write_atomically(const std::filesystem::path& file, std::string_view content);

class Draft;

/// As write_atomically, for content that comes piece by piece.
class AtomicStream {
public:
    explicit AtomicStream(const std::filesystem::path& file);
    ~AtomicStream();
    AtomicStream(const AtomicStream&) = delete;
    AtomicStream& operator=(const AtomicStream&) = delete;

    void append(std::string_view content);
    /// Until then, what the file held is untouched.
    void commit();
    /// Frees the room on the disk. No other call may follow.
    void abandon() noexcept;

private:
    std::unique_ptr<Draft> draft_;
};

/// Throws if write_atomically is bound to fail. Leaves nothing behind.
void require_replaceable(const std::filesystem::path& file);

/// Whether write_atomically would keep the owner and the group.
[[nodiscard]] bool replacing_keeps_owner(const std::filesystem::path& file);

/// Like write_atomically, but a file that cannot be renamed over, or would change hands, is
/// overwritten in place. A whole copy of `content` lies beside it until that has succeeded.
void write_keeping_owner(const std::filesystem::path& file, std::string_view content);

/// Throws if write_keeping_owner, or writing to a stream, is bound to fail. Leaves nothing behind.
void require_writable(const std::filesystem::path& file);

/// Whether this is a pipe or a device, which cannot be replaced.
[[nodiscard]] bool is_stream(const std::filesystem::path& file);

/// A hidden name in the folder where `file` really is, the same for every link that leads to it.
[[nodiscard]] std::filesystem::path hidden_sibling(const std::filesystem::path& file,
                                                   std::string_view suffix);

/// Whether the two paths lead to one file, through links too, whether or not it exists yet.
[[nodiscard]] bool same_file(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace bisectour::detail
