// Reading a planner's table of 100,000 operations, from the file's bytes to a validated scenario.

#include "core/io/csv/csv_export.hpp"
#include "core/io/import.hpp"
#include "core/io/xlsx.hpp"
#include "core/model/validation.hpp"

#include <benchmark/benchmark.h>

namespace switchyard {
namespace {

/// Orders of five steps each, in ten columns of names, numbers and dates.
Table orderLines(int rows) {
    constexpr int steps = 5;
    Table table{.title = "Operations",
                .headings = {"Order", "Item", "Op No", "Work centre", "Qty", "Setup (min)",
                             "Run time (min/unit)", "Release date", "Due date", "Customer"},
                .momentColumns = {7, 8},
                .timeUnit = "d",
                .start = DateTime::fromIso("2027-03-01"),
                .dayColumns = {7, 8}};
    for (int row = 0; row < rows; ++row) {
        const int order = row / steps;
        table.rows.push_back({"SO-" + std::to_string(order), "Item " + std::to_string(order % 900),
                              Decimal(10 * (row % steps + 1)), "WC" + std::to_string(row * 7 % 60),
                              Decimal(1 + order % 200), Decimal(row % 45),
                              Decimal::fromMillionths(250'000 * (1 + row % 37)), Decimal(order % 90),
                              Decimal(order % 90 + 14), "Customer " + std::to_string(order % 300)});
    }
    return table;
}

void timeImport(benchmark::State& state, const std::string& bytes) {
    for ([[maybe_unused]] auto iteration : state)
        requireValid(importBytes(bytes).scenario);
    state.SetItemsProcessed(state.iterations() * state.range(0));
}

void importWorkbook(benchmark::State& state) {
    timeImport(state, writeXlsx(std::array{orderLines(static_cast<int>(state.range(0)))}));
}

void importCsvText(benchmark::State& state) {
    timeImport(state, writeCsv(orderLines(static_cast<int>(state.range(0)))));
}

BENCHMARK(importWorkbook)->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);
BENCHMARK(importCsvText)->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace switchyard

BENCHMARK_MAIN();
