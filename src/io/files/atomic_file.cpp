// The content goes to a draft in the same folder, which is flushed and then renamed over the
// file. A symbolic link is followed, so that it stays a link.
#include "io/files/atomic_file.hpp"

#include "io/files/descriptor.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

namespace bisectour::detail {
namespace {

namespace fs = std::filesystem;

/// Linux's own limit; a longer chain is a loop.
constexpr int max_links = 40;
/// Leaves room for a hash and a suffix within the usual 255 bytes of a name.
constexpr std::size_t max_sibling_stem = 200;
/// Read and write for all, less the umask, as for any new file.
constexpr mode_t new_file_mode = 0666;
constexpr mode_t permission_bits = 07777;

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

/// Refuses what exists and may not be written.
void inspect_existing(const fs::path& file) {
    struct stat info {};
    if (file.empty()) cannot_write(file, ENOENT);
    if (::stat(file.c_str(), &info) != 0) {
        if (errno != ENOENT) cannot_write(file, errno);
        return;
    }
    if (S_ISDIR(info.st_mode)) cannot_write(file, EISDIR);
    if (S_ISSOCK(info.st_mode)) cannot_write(file, ENXIO);
    if (::access(file.c_str(), W_OK) != 0) cannot_write(file, errno);
}

/// Zero, or why no rename can replace the regular file `target`.
int rename_obstacle(const fs::path& target) {
    struct statx info {};
    if (::statx(AT_FDCWD, target.c_str(), 0, STATX_TYPE, &info) != 0) return 0;
    if ((info.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0) return EBUSY;
    // rmdir() cannot remove a regular file, but Linux first applies the rules for removing a name:
    // the sticky bit, capabilities and the append-only flag.
    return S_ISREG(info.stx_mode) && ::rmdir(target.c_str()) != 0 && errno == EPERM ? EPERM : 0;
}

/// Zero, or the cause of the failure.
int store(const Descriptor& file, std::string_view content) {
    for (std::string_view rest = content; !rest.empty();) {
        const ssize_t written = ::write(file.get(), rest.data(), rest.size());
        if (written < 0 && errno != EINTR) return errno;
        if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
    }
    return 0;
}

int sync_file(const Descriptor& file) {
    return ::fsync(file.get()) == 0 || errno == EINVAL ? 0 : errno;
}

/// Makes `content` all that the file holds, on disk. Zero, or the cause of the failure.
int store_whole(const Descriptor& file, std::string_view content) {
    if (const int cause = store(file, content); cause != 0) return cause;
    return ::ftruncate(file.get(), std::ssize(content)) != 0 ? errno : sync_file(file);
}

/// Until the folder is on disk, a power cut can undo a rename. Zero, or the cause of the failure.
/// It is no failure if the folder may not be read, or its file system does not flush folders.
int sync_folder_of(const fs::path& target) {
    const fs::path name = "." / target.parent_path();
    const Descriptor folder(::open(name.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!folder.is_open() || ::fsync(folder.get()) == 0) return 0;
    return errno == EIO || errno == ENOSPC || errno == EDQUOT ? errno : 0;
}

/// With an access control list, the mode's group bits are its mask, and alone they would grant
/// more.
void copy_access_list(const fs::path& from, const Descriptor& to) {
    constexpr auto attribute = "system.posix_acl_access";
    const ssize_t size = ::getxattr(from.c_str(), attribute, nullptr, 0);
    std::string list(size > 0 ? size : 0, '\0');
    if (size > 0 && ::getxattr(from.c_str(), attribute, list.data(), list.size()) == size) {
        ::fsetxattr(to.get(), attribute, list.data(), list.size(), 0);
    } else {
        ::fremovexattr(to.get(), attribute);  // The draft may have inherited one from the folder.
    }
}

/// False if the owner or the group could not be copied. Some file systems keep no permissions.
bool copy_ownership(const fs::path& from, const Descriptor& to) {
    struct stat old {};
    struct stat made {};
    if (::stat(from.c_str(), &old) != 0 || ::fstat(to.get(), &made) != 0) return true;
    constexpr auto unchanged = static_cast<uid_t>(-1);
    const bool group = made.st_gid == old.st_gid || ::fchown(to.get(), unchanged, old.st_gid) == 0;
    const bool owner = made.st_uid == old.st_uid || ::fchown(to.get(), old.st_uid, unchanged) == 0;
    copy_access_list(from, to);
    ::fchmod(to.get(), old.st_mode & permission_bits);
    return group && owner;
}

}  // namespace

/// A new hidden file beside the target, which is removed unless it replaces the target. One that is
/// `long_lived` gets its name only at the end if it can, so that a killed process leaves nothing.
class Draft {
public:
    explicit Draft(const fs::path& file, bool long_lived = false)
        : file_(file), target_(follow_links(file)) {
        inspect_existing(file);
        if (is_stream(file)) cannot_write(file, ESPIPE);
        if (long_lived && ::access(own_descriptors, X_OK) == 0) {
            const fs::path folder = "." / target_.parent_path();
            draft_ =
                Descriptor(::open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, new_file_mode));
        }
        for (int attempt = 0; !draft_.is_open(); ++attempt) {
            path_ = draft_name(attempt);
            draft_ = Descriptor(
                ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_mode));
            if (!draft_.is_open() && errno != EEXIST) cannot_write(file_, errno);
        }
        has_targets_owner_ = copy_ownership(target_, draft_);
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        if (!path_.empty()) ::unlink(path_.c_str());
    }

    [[nodiscard]] bool has_targets_owner() const { return has_targets_owner_; }
    [[nodiscard]] int obstacle() const { return rename_obstacle(target_); }
    [[nodiscard]] bool must_overwrite() const { return !has_targets_owner_ || obstacle() != 0; }

    [[nodiscard]] Descriptor open_target() const {
        Descriptor target(::open(target_.c_str(), O_WRONLY | O_CLOEXEC | O_NONBLOCK));
        if (!target.is_open()) cannot_write(file_, errno);
        return target;
    }

    void replace_target(std::string_view content) {
        check(store_whole(draft_, content));
        rename_over_target();
        check(sync_folder_of(target_));
    }

    void append(std::string_view content) { check(store(draft_, content)); }

    /// Only a file that takes the place of another is flushed to disk first.
    void replace_target_as_appended() {
        if (::access(target_.c_str(), F_OK) == 0) check(sync_file(draft_));
        const std::string self = own_descriptors + std::to_string(draft_.get());
        for (int attempt = 0; path_.empty(); ++attempt) {
            const fs::path name = draft_name(attempt);
            if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) {
                path_ = name;
            } else if (errno != EEXIST) {
                cannot_write(file_, errno);
            }
        }
        rename_over_target();
    }

    /// The draft shows that the content is within the limit on file sizes, and the room is reserved
    /// before the first old byte goes.
    void overwrite_target(std::string_view content) {
        check(store_whole(draft_, content));
        const Descriptor target = open_target();
        if (::fallocate(target.get(), FALLOC_FL_KEEP_SIZE, 0, std::ssize(content)) != 0 &&
            (errno == ENOSPC || errno == EDQUOT)) {
            cannot_write(file_, errno);
        }
        if (const int cause = store_whole(target, content); cause != 0) {
            const fs::path kept = std::exchange(path_, {});
            cannot_write(file_.string() + ", whose new content is kept in " + kept.string(), cause);
        }
    }

private:
    static constexpr auto own_descriptors = "/proc/self/fd/";

    [[nodiscard]] fs::path draft_name(int attempt) const {
        return hidden_sibling(
            target_, "." + std::to_string(::getpid()) + "-" + std::to_string(attempt) + ".tmp");
    }

    void rename_over_target() {
        if (::rename(path_.c_str(), target_.c_str()) != 0) cannot_write(file_, errno);
        path_.clear();
    }

    void check(int cause) const {
        if (cause != 0) cannot_write(file_, cause);
    }

    fs::path file_;  // as the caller named it, for messages
    fs::path target_;
    fs::path path_;
    Descriptor draft_;
    bool has_targets_owner_ = true;
};

AtomicStream::AtomicStream(const fs::path& file) : draft_(std::make_unique<Draft>(file, true)) {}

AtomicStream::~AtomicStream() = default;

void AtomicStream::append(std::string_view content) { draft_->append(content); }

void AtomicStream::commit() { draft_->replace_target_as_appended(); }

void AtomicStream::abandon() noexcept { draft_.reset(); }

void write_atomically(const fs::path& file, std::string_view content) {
    Draft(file).replace_target(content);
}

void require_replaceable(const fs::path& file) {
    const int cause = Draft(file).obstacle();
    if (cause == 0) return;
    const std::string why = cause == EBUSY ? "it is a mount point"
                                           : "it is another user's file in a sticky folder, or "
                                             "is append-only";
    cannot_write(file.string() + ", which cannot be replaced because " + why, cause);
}

bool replacing_keeps_owner(const fs::path& file) { return Draft(file).has_targets_owner(); }

void write_keeping_owner(const fs::path& file, std::string_view content) {
    Draft draft(file);
    if (draft.must_overwrite()) {
        draft.overwrite_target(content);
    } else {
        draft.replace_target(content);
    }
}

void require_writable(const fs::path& file) {
    if (is_stream(file)) {
        inspect_existing(file);
    } else if (const Draft trial(file); trial.must_overwrite()) {
        const Descriptor target = trial.open_target();
    }
}

bool is_stream(const fs::path& file) {
    std::error_code absent;
    return fs::is_other(file, absent);
}

fs::path hidden_sibling(const fs::path& file, std::string_view suffix) {
    const fs::path target = follow_links(file);
    std::string stem = target.filename().string();
    if (stem.size() > max_sibling_stem) {
        stem = stem.substr(0, max_sibling_stem) + std::to_string(std::hash<std::string>()(stem));
    }
    return target.parent_path() / ("." + stem + std::string(suffix));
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
