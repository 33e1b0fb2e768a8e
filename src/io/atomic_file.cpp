// The content goes to a draft in the same folder, which is flushed and then renamed over the
// file. A symbolic link is followed, so that it stays a link; a device or a pipe cannot be
// replaced, and is written in place.
#include "io/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

namespace bisectour::detail {
namespace {

namespace fs = std::filesystem;

/// Linux's own limit; a longer chain is a loop.
constexpr int max_links = 40;
/// Leaves room for the draft's suffix within the usual 255 bytes of a name.
constexpr std::size_t max_draft_stem = 200;
/// Read and write for all, less the umask, as for any new file.
constexpr mode_t new_file_mode = 0666;
constexpr mode_t permission_bits = 0777;

[[noreturn]] void cannot_write(const fs::path& file, int cause) {
    throw std::system_error(cause, std::generic_category(), "cannot write " + file.string());
}

/// Where writing to `file` lands, even if the last link dangles.
fs::path follow_links(const fs::path& file) {
    fs::path target = file;
    for (int links = 0; links < max_links; ++links) {
        std::error_code not_a_link;
        const fs::path next = fs::read_symlink(target, not_a_link);
        if (not_a_link) return target;
        target = target.parent_path() / next;
    }
    cannot_write(file, ELOOP);
}

/// Refuses what exists and may not be written. True for a device or a pipe.
bool inspect_existing(const fs::path& file) {
    struct stat info {};
    if (file.empty()) cannot_write(file, ENOENT);
    if (::stat(file.c_str(), &info) != 0) {
        if (errno != ENOENT) cannot_write(file, errno);
        return false;
    }
    if (S_ISDIR(info.st_mode)) cannot_write(file, EISDIR);
    if (::access(file.c_str(), W_OK) != 0) cannot_write(file, errno);
    return !S_ISREG(info.st_mode);
}

/// Zero, or the cause of the failure.
int write_whole(int descriptor, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = ::write(descriptor, content.data(), content.size());
        if (written < 0 && errno != EINTR) return errno;
        if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
    return 0;
}

void write_in_place(const fs::path& file, std::string_view content) {
    const int descriptor = ::open(file.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) cannot_write(file, errno);
    const int cause = write_whole(descriptor, content);
    ::close(descriptor);
    if (cause != 0) cannot_write(file, cause);
}

/// A new hidden file beside the target, which is removed unless it replaces the target.
class Draft {
public:
    explicit Draft(const fs::path& file) : file_(file), target_(follow_links(file)) {
        const std::string stem = "." + target_.filename().string().substr(0, max_draft_stem) + "." +
                                 std::to_string(::getpid()) + "-";
        for (int attempt = 0; descriptor_ < 0; ++attempt) {
            path_ = target_.parent_path() / (stem + std::to_string(attempt) + ".tmp");
            descriptor_ =
                ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_mode);
            if (descriptor_ < 0 && errno != EEXIST) cannot_write(file_, errno);
        }
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        ::close(descriptor_);
        if (!path_.empty()) ::unlink(path_.c_str());
    }

    void replace_target(std::string_view content) {
        // Best effort: some file systems have no permissions to keep.
        if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) {
            ::fchmod(descriptor_, old.st_mode & permission_bits);
        }
        if (const int cause = write_whole(descriptor_, content); cause != 0) {
            cannot_write(file_, cause);
        }
        if (::fsync(descriptor_) != 0 && errno != EINVAL) cannot_write(file_, errno);
        if (::rename(path_.c_str(), target_.c_str()) != 0) cannot_write(file_, errno);
        path_.clear();
    }

private:
    fs::path file_;  // as the caller named it, for messages
    fs::path target_;
    fs::path path_;
    int descriptor_ = -1;
};

}  // namespace

void require_writable(const fs::path& file) {
    if (inspect_existing(file)) return;
    const Draft trial(file);
}

void write_atomically(const fs::path& file, std::string_view content) {
    if (inspect_existing(file)) {
        write_in_place(file, content);
    } else {
        Draft(file).replace_target(content);
    }
}

bool same_file(const fs::path& one, const fs::path& other) {
    std::error_code absent;
    if (fs::equivalent(one, other, absent)) return true;
    const fs::path first = follow_links(one);
    const fs::path second = follow_links(other);
    return first.filename() == second.filename() &&
           fs::equivalent("." / first.parent_path(), "." / second.parent_path(), absent);
}

}  // namespace bisectour::detail
