#include "oracles/branch_and_cut/proof/proof_log.hpp"

#include "oracles/branch_and_cut/cuts/derivation.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

using CitedRows = std::vector<std::pair<ProofId, Fixed>>;

void write_branch(const ProofStep& step, const CitedRows& rows, ProofText& text) {
    text.line(rows.empty() ? "edge" : "border").number(step.node);
    text.number(step.child).number(step.child + 1);
    if (rows.empty()) text.vertex(step.edge.u).vertex(step.edge.v);
    for (const auto& row : rows) text.number(row.first);
}

void write_step(const ProofStep& step, CitedRows& rows, ProofText& text) {
    switch (step.kind) {
        case ProofStep::Kind::branch:
            return write_branch(step, rows, text);
        case ProofStep::Kind::close:
            text.line("close").number(step.node);
            return;
        case ProofStep::Kind::bound:
            text.line("bound").number(step.node).number(step.bound);
            break;
        case ProofStep::Kind::fix:
            text.line("fix").number(step.node).number(step.bound).number(step.limit);
            break;
        case ProofStep::Kind::empty:
            text.line("empty").number(step.node);
            break;
    }
    std::ranges::sort(rows);
    text.numbers(step.prices).number(std::ssize(rows));
    for (const auto& [id, dual] : rows) text.number(id).number(dual);
}

}  // namespace

ProofLog::ProofLog(const std::filesystem::path& file, ProofText heading, int vertices)
    : file_(file), vertices_(vertices) {
    file_.write(parts_++, std::move(heading).finish());
}

ProofId ProofLog::id_of(const CutPtr& cut, std::vector<NewCut>& new_cuts) {
    if (const auto found = stated_.find(cut.get()); found != stated_.end()) return found->second.id;
    std::vector<ProofId> parts;
    if (cut->family() == CutFamily::zero_half && cut->derivation() != nullptr) {
        for (const CutPtr& part : std::get<ZeroHalfSum>(cut->derivation()->form).cuts)
            parts.push_back(id_of(part, new_cuts));
    }
    stated_.emplace(cut.get(), StatedCut{cut, ++last_cut_});
    new_cuts.push_back({cut.get(), last_cut_, std::move(parts)});
    return last_cut_;
}

/// It looks only when their number has grown by half, which takes constant time for each cut.
std::vector<ProofId> ProofLog::forget_unused() {
    constexpr std::size_t few = 200;
    std::vector<ProofId> unused;
    if (stated_.size() < few + stated_after_forgetting_ * 3 / 2) return unused;
    std::erase_if(stated_, [&](const auto& entry) {
        const bool is_unused = entry.second.cut.expired();
        if (is_unused) unused.push_back(entry.second.id);
        return is_unused;
    });
    stated_after_forgetting_ = stated_.size();
    return unused;
}

void ProofLog::write(std::span<const ProofStep> steps) noexcept {
    try {
        std::vector<NewCut> new_cuts;
        std::vector<CitedRows> cited(steps.size());
        std::unique_lock lock(mutex_);
        for (std::size_t i = 0; i < steps.size(); ++i) {
            for (const auto& [cut, dual] : steps[i].rows)
                cited[i].emplace_back(id_of(cut, new_cuts), dual);
        }
        std::vector<ProofId> unused = forget_unused();
        const std::uint64_t part = parts_++;
        lock.unlock();

        ProofText text;
        constexpr std::size_t ids_per_line = 1000;
        std::ranges::sort(unused);
        for (std::size_t first = 0; first < unused.size(); first += ids_per_line) {
            text.line("forget").numbers(
                std::span(unused).subspan(first, std::min(ids_per_line, unused.size() - first)));
        }
        for (const NewCut& stated : new_cuts)
            text.cut(stated.id, *stated.cut, stated.parts, vertices_);
        for (std::size_t i = 0; i < steps.size(); ++i) write_step(steps[i], cited[i], text);
        file_.write(part, std::move(text).finish());
    } catch (...) {
        file_.fail();
    }
}

void ProofLog::finish(ProofText claim) {
    const std::scoped_lock lock(mutex_);
    file_.write(parts_++, std::move(claim).finish());
    file_.commit();
}

}  // namespace bisectour::detail
