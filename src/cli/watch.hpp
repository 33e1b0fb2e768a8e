// Turns signals and the time limit into stop requests.
#pragma once

#include <chrono>
#include <optional>
#include <stop_token>

namespace bisectour::cli {

/// The first SIGINT, SIGTERM or SIGHUP requests a stop, and a second SIGINT ends the process at
/// once. Make one in a process, at its start: the clock runs from then.
class Watch {
public:
    explicit Watch(std::optional<double> time_limit);

    [[nodiscard]] std::stop_token on_signal() const { return signalled_.get_token(); }
    /// For work that has no time limit of its own.
    [[nodiscard]] std::stop_token on_signal_or_limit() const { return ended_.get_token(); }

    [[nodiscard]] double elapsed() const;
    /// What is left of the time limit; always positive.
    [[nodiscard]] std::optional<double> remaining() const;
    /// The first signal that came, or 0.
    [[nodiscard]] static int signal();

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::optional<double> time_limit_;
    std::stop_source signalled_;
    std::stop_source ended_;
};

}  // namespace bisectour::cli
