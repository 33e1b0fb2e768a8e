// The file of a proof. Threads write their parts at the same time, and those reach the disk in the
// order of their numbers. The file appears whole or not at all. Every call is safe from any thread.
#pragma once

#include "io/files/atomic_file.hpp"
#include "parallel/traced_mutex.hpp"

#include <exception>
#include <map>
#include <string>

namespace bisectour::detail {

class ProofFile {
public:
    /// It is gzip if its name ends in ".gz". Throws std::system_error.
    explicit ProofFile(const std::filesystem::path& file);

    /// Each number from 0 up comes once.
    void write(std::uint64_t number, std::string text) noexcept;
    /// A part is lost to the exception at hand. The search goes on without its proof.
    void fail() noexcept;
    /// After the last part. Throws the first failure, if any.
    void commit();

private:
    bool packs_;
    TracedMutex mutex_;  // It guards the rest.
    AtomicStream stream_;
    std::map<std::uint64_t, std::string> early_;
    std::uint64_t next_ = 0;
    std::exception_ptr failure_;
};

}  // namespace bisectour::detail
