#include "core/io/read_back.hpp"

#include "core/io/files.hpp"
#include "core/io/json_value.hpp"
#include "core/io/limits.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

void requireWithinLimit(std::size_t amount, std::size_t limit, std::string_view what) {
    if (amount > limit)
        throw InputError(fmt::format(
            "the file would have more than the limit of {} {}, so it could not be read again", limit, what));
}

void requireReadableBytes(std::string_view text) {
    constexpr std::size_t mebibyte = 1 << 20;
    requireWithinLimit((text.size() + mebibyte - 1) / mebibyte, maxFileBytes / mebibyte, "MiB");
}

} // namespace

std::size_t mostBytesOfRows(const Scenario& scenario) {
    constexpr std::size_t longestRowWithoutNames = 140;
    std::size_t cycle = 0;
    for (const Job& job : scenario.jobs) {
        const std::size_t row = longestRowWithoutNames + quoteJson(job.id).size();
        for (const Operation& operation : job.operations)
            cycle += row + quoteJson(operation.id).size();
    }
    return maxFileBytes + cycle * std::clamp<std::int64_t>(scenario.cycles.count, 1, maxTasks);
}

std::vector<Disturbance> importDisturbancesFile(const std::filesystem::path& path, const Scenario& scenario) {
    const std::string text = readTextFileUpTo(path, mostBytesOfRows(scenario));
    return namingFile(path, [&] { return parseDisturbances(text); });
}

std::string readableJson(std::string text) {
    requireReadableBytes(text);
    if (text.size() > maxJsonValues)
        requireWithinLimit(takeCensus(text).values, maxJsonValues, "values");
    return text;
}

std::string readableTable(std::string text) {
    requireReadableBytes(text);
    requireWithinLimit(std::ranges::count(text, '\n'), maxTasks, "lines");
    return text;
}

std::string readableBenchmark(std::string text) {
    requireReadableBytes(text);
    std::size_t words = 0;
    for (std::size_t i = 1; i < text.size(); ++i)
        words += text[i - 1] > ' ' && text[i] <= ' ' ? 1 : 0;
    requireWithinLimit(words, maxBenchmarkWords, "numbers");
    return text;
}

} // namespace switchyard
