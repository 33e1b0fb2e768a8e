// Checks the steps of a proof in parallel. They are collected as they are read, each at a level
// above those whose results it needs, and then run level by level.
#pragma once

#include "verify/basics.hpp"

#include <exception>
#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

namespace bisectour::checker {

/// A step's result, which is there for the steps above its level.
template <class T>
struct Deferred {
    std::uint64_t level = 0;
    std::shared_ptr<const T> value;
};
template <class T>
using DeferredPtr = std::shared_ptr<Deferred<T>>;

struct Failure {
    std::int64_t line = 0;
    std::exception_ptr error;
};

class StepQueue {
public:
    /// It takes at most `threads` of the calling arena's, or all of them for 0.
    StepQueue(int threads, std::stop_token stop) : threads_(threads), stop_(std::move(stop)) {}

    /// Returns the level of `check`, which needs the results up to the level `after`.
    std::uint64_t add(std::int64_t line, std::uint64_t after, std::function<void()> check);
    /// Runs what has been added, and returns the failure of the least line.
    [[nodiscard]] std::optional<Failure> run(bool in_parallel);

private:
    struct Step {
        std::int64_t line;
        std::function<void()> check;
        std::exception_ptr error{};
    };

    void run_step(Step& step) const;
    void run_level(std::vector<Step>& steps, bool in_parallel) const;

    int threads_;
    std::stop_token stop_;
    std::uint64_t levels_done_ = 0;
    std::vector<std::vector<Step>> levels_;
};

}  // namespace bisectour::checker
