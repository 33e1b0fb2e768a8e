// The task graph of one solve: how much processor time each stretch of work took, and which
// stretches had to come before it. Replayed on more cores, it projects the solver's scaling.
#pragma once

#include <cstdint>
#include <mutex>
#include <vector>

namespace bisectour::detail {

class Trace {
public:
    struct Stretch {
        double seconds = 0;
        std::vector<std::uint32_t> after;  ///< the ids of earlier stretches
    };

    /// Returns the stretch's id, which is its index plus one.
    std::uint32_t add(Stretch stretch) {
        const std::scoped_lock lock(mutex_);
        stretches_.push_back(std::move(stretch));
        return static_cast<std::uint32_t>(stretches_.size());
    }

    /// Once the solve has returned.
    [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }

private:
    std::mutex mutex_;
    std::vector<Stretch> stretches_;
};

}  // namespace bisectour::detail
