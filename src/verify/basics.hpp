// What all parts of the checker share: its integers, its failures and its count of memory.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

namespace bisectour::checker {

__extension__ using Wide = __int128;

/// Prices and duals count in parts of this size of the proof's unit.
inline constexpr Wide dual_scale = Wide{1} << 24U;
/// No tour is shorter than the first, or as long as the second.
inline constexpr Wide lowest_bound = -(Wide{1} << 62U);
inline constexpr Wide infinite_bound = Wide{1} << 126U;

/// A step does not follow, or one of its numbers is out of range.
class Invalid : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The text is not that of a proof, or needs too much memory.
class Unreadable : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* fault) {
    if (!holds) throw Invalid(fault);
}

[[nodiscard]] inline Wide checked_sum(Wide a, Wide b) {
    require(!__builtin_add_overflow(a, b, &a), "a sum is beyond 128 bits");
    return a;
}

/// |a| is at most 2^80 and |b| at most 2^46, so the product fits.
[[nodiscard]] inline Wide checked_sum(Wide sum, Wide a, std::int64_t b) {
    return checked_sum(sum, a * b);
}

/// Counts the bytes of all that the checker holds for the proof. It is safe from any thread.
class MemoryBudget {
public:
    explicit MemoryBudget(std::uint64_t limit) : limit_(limit) {}

    /// Throws Unreadable unless there is room for so many more.
    void require_room(std::size_t bytes) const {
        if (used_ + bytes <= limit_) return;
        throw Unreadable("the proof needs more than " + std::to_string(limit_) +
                         " bytes here; raise the memory limit");
    }

    /// Returns `object`, whose bytes() count for as long as it lives. Throws Unreadable.
    template <class T>
    [[nodiscard]] std::shared_ptr<const T> hold(T object) {
        constexpr std::size_t overhead = 256;
        const std::size_t bytes = object.bytes() + sizeof(T) + overhead;
        require_room(bytes);
        used_ += bytes;
        return {new T(std::move(object)), [this, bytes](const T* held) {
                    used_ -= bytes;
                    delete held;
                }};
    }

private:
    std::uint64_t limit_;
    std::atomic<std::uint64_t> used_ = 0;
};

}  // namespace bisectour::checker
