#pragma once

#include <cstddef>

namespace switchyard {

/// Larger files are refused before they are read.
inline constexpr std::size_t maxFileBytes = std::size_t{256} << 20;
/// The most machines that the first line of a benchmark file may announce.
inline constexpr int maxAnnouncedMachines = 100'000;
inline constexpr std::size_t maxBenchmarkWords = 10'000'000;
/// Of a workbook's parts, and also of its cells once they are read.
inline constexpr std::size_t maxUnpackedBytes = std::size_t{512} << 20;
/// As many as a spreadsheet holds.
inline constexpr std::size_t maxCsvColumns = 16'384;

} // namespace switchyard
