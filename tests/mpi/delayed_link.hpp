#pragma once

#include "model/random.hpp"
#include "mpi/link.hpp"
#include "parallel/stopwatch.hpp"

#include <deque>
#include <vector>

namespace bisectour::test {

/// Holds back each message that arrives for a random time, but keeps each sender's in order.
class DelayedLink final : public mpi::Link {
public:
    DelayedLink(Link& link, double longest_seconds, std::uint64_t seed)
        : link_(link), longest_(longest_seconds), random_(seed), held_(link.ranks()) {}

    [[nodiscard]] int rank() const override { return link_.rank(); }
    [[nodiscard]] int ranks() const override { return link_.ranks(); }
    void send(int to, std::string bytes) override { link_.send(to, std::move(bytes)); }

    std::optional<mpi::Message> poll() override {
        while (std::optional<mpi::Message> message = link_.poll()) {
            auto& queue = held_[message->from];
            queue.push_back({clock_.seconds() + longest_ * random_.unit(), std::move(*message)});
        }
        for (auto& queue : held_) {
            if (queue.empty() || queue.front().due > clock_.seconds()) continue;
            mpi::Message message = std::move(queue.front().message);
            queue.pop_front();
            return message;
        }
        return std::nullopt;
    }

private:
    struct Held {
        double due;
        mpi::Message message;
    };

    Link& link_;
    double longest_;
    detail::Random random_;
    detail::Stopwatch clock_;
    std::vector<std::deque<Held>> held_;
};

}  // namespace bisectour::test
