// A vector that has its cache lines to itself. Subtrees move between threads, so two small arrays
// that were allocated side by side would soon be written by different cores.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace bisectour::detail {

template <class T>
struct WholeLineAllocator {
    using value_type = T;
    /// Two 64-byte lines, as processors fetch them in pairs.
    static constexpr std::size_t line = 128;

    WholeLineAllocator() = default;
    template <class Other>
    explicit WholeLineAllocator(const WholeLineAllocator<Other>&) {}

    T* allocate(std::size_t count) {
        const std::size_t bytes = (count * sizeof(T) + line - 1) / line * line;
        return static_cast<T*>(::operator new (bytes, std::align_val_t{line}));
    }
    void deallocate(T* items, std::size_t) { ::operator delete (items, std::align_val_t{line}); }
    bool operator==(const WholeLineAllocator&) const = default;
};

template <class T>
using UnsharedVector = std::vector<T, WholeLineAllocator<T>>;

}  // namespace bisectour::detail
