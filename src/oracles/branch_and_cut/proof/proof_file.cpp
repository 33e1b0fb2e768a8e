#include "oracles/branch_and_cut/proof/proof_file.hpp"

#include "io/text/gzip.hpp"
#include "util/assertion.hpp"

namespace bisectour::detail {

ProofFile::ProofFile(const std::filesystem::path& file)
    : packs_(file.extension() == ".gz" || file.extension() == ".GZ"), stream_(file) {}

void ProofFile::write(std::uint64_t number, std::string text) noexcept {
    try {
        if (packs_) text = gzip_member(text);
        const std::scoped_lock lock(mutex_);
        if (failure_) return;
        early_.emplace(number, std::move(text));
        for (; !early_.empty() && early_.begin()->first == next_; ++next_) {
            stream_.append(early_.extract(early_.begin()).mapped());
        }
    } catch (...) {
        fail();
    }
}

void ProofFile::fail() noexcept {
    const std::scoped_lock lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    early_.clear();
    stream_.abandon();
}

void ProofFile::commit() {
    const std::scoped_lock lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
    BISECTOUR_REQUIRE(early_.empty());
    stream_.commit();
}

}  // namespace bisectour::detail
