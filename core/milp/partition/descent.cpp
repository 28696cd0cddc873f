#include "core/milp/partition/descent.hpp"

#include "core/milp/cbc/cbc_client.hpp"

#include <algorithm>

namespace switchyard::milp {

Descent::Descent(const LinearProgram& program, const Sequencing& sequencing, const Partition& partition,
                 std::vector<double> start, DescentOptions options)
    : program_(program), sequencing_(sequencing), partition_(partition), options_(std::move(options)),
      values_(std::move(start)), states_(partition.segments.size()) {}

void Descent::work() {
    std::vector<double> base;
    int version = 0;
    while (const std::optional<int> segment = claim(base, version)) {
        std::vector<double> found;
        std::exception_ptr failure;
        try {
            found = solveSegment(*segment, base, version);
        } catch (...) {
            failure = std::current_exception(); // The segment is released first, or others would wait for it.
        }
        adopt(*segment, version, base, std::move(found));
        if (failure)
            std::rethrow_exception(failure);
    }
}

std::optional<int> Descent::claim(std::vector<double>& base, int& version) {
    std::unique_lock lock(mutex_);
    while (!options_.shouldStop || !options_.shouldStop()) {
        for (std::size_t tried = 0; tried < states_.size(); ++tried) {
            const int segment = next_;
            next_ = (next_ + 1) % static_cast<int>(states_.size());
            if (states_[segment].isBusy || states_[segment].solvedAt == version_)
                continue;
            if (options_.mayStep && !options_.mayStep())
                return std::nullopt;
            states_[segment].isBusy = true;
            base = values_;
            version = version_;
            return segment;
        }
        if (std::ranges::none_of(states_, &SegmentState::isBusy))
            break;
        changed_.wait(lock);
    }
    return std::nullopt;
}

std::vector<double> Descent::solveSegment(int segment, const std::vector<double>& base, int version) const {
    SearchRequest request{program_, sequencing_, options_.search, base};
    request.options.cutoff = program_.objective(base) - options_.search.improvement;
    request.options.seed = options_.search.seed % 1'000'000 + version;
    for (int column = 0; column < program_.columnCount(); ++column) {
        LinearProgram::Column& it = request.program.columns[column];
        if (partition_.segmentOfColumn[column] != segment && (it.integer || options_.fixesTimes))
            it.lower = it.upper = base[column];
    }
    return searchWithCbc(request, {.shouldStop = options_.shouldStop}).best;
}

std::optional<std::vector<double>> Descent::settled(std::vector<double> values) const {
    if (options_.settle)
        return options_.settle(std::move(values));
    return program_.violation(values) < 1e-6 ? std::optional(std::move(values)) : std::nullopt;
}

void Descent::adopt(int segment, int version, const std::vector<double>& base, std::vector<double> found) {
    const std::optional<std::vector<double>> own = found.empty() ? std::nullopt : settled(found);
    const std::lock_guard lock(mutex_);
    const bool isCurrent = version == version_;
    const auto take = [&](const std::optional<std::vector<double>>& candidate) {
        if (!candidate ||
            program_.objective(*candidate) > program_.objective(values_) - options_.search.improvement / 2)
            return;
        values_ = *candidate;
        ++version_;
    };
    if (own && !isCurrent) {
        // Another segment has moved on meanwhile. The two changes may well combine.
        for (std::size_t column = 0; column < found.size(); ++column)
            found[column] += values_[column] - base[column];
        take(settled(std::move(found)));
    }
    take(own);
    states_[segment] = {false, isCurrent ? version_ : version};
    changed_.notify_all();
}

} // namespace switchyard::milp
