#include "core/milp/partition/sparsity.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard::milp {

Sparsity::Sparsity(const LinearProgram& program) {
    fill(program, nullptr);
}

Sparsity::Sparsity(const LinearProgram& program, const Partition& partition) {
    fill(program, &partition);
    Cell corner{0, 0};
    for (const Partition::Segment& segment : partition.segments) {
        blocks_.push_back({corner, {corner.row + segment.rows, corner.column + segment.columns}});
        corner = blocks_.back().last;
    }
}

void Sparsity::fill(const LinearProgram& program, const Partition* partition) {
    rows_.resize(program.rows.size());
    columns_.resize(program.columns.size());
    std::iota(rows_.begin(), rows_.end(), 0);
    std::iota(columns_.begin(), columns_.end(), 0);
    if (partition) {
        std::ranges::stable_sort(rows_, {}, [&](int row) { return partition->segmentOfRow[row]; });
        std::ranges::stable_sort(columns_, {}, [&](int column) {
            return std::pair(partition->segmentOfColumn[column], program.columns[column].integer);
        });
    }
    std::vector<std::uint32_t> placeOf(columns_.size());
    for (int place = 0; place < columnCount(); ++place) {
        placeOf[columns_[place]] = place;
        if (!program.columns[columns_[place]].integer)
            continue;
        if (integerRuns_.empty() || integerRuns_.back().second != place)
            integerRuns_.emplace_back(place, place);
        ++integerRuns_.back().second;
    }
    marks_.reserve(program.entries.size());
    for (const int row : rows_) {
        for (const Entry& entry : program.entriesOf(row)) {
            const bool isOffBlock =
                partition && partition->segmentOfRow[row] != partition->segmentOfColumn[entry.column];
            const Kind kind = isOffBlock                              ? Kind::OffBlock
                              : program.columns[entry.column].integer ? Kind::Integer
                                                                      : Kind::Continuous;
            marks_.push_back(placeOf[entry.column] << 2 | static_cast<std::uint32_t>(kind));
        }
        starts_.push_back(static_cast<int>(marks_.size()));
    }
}

std::vector<Sparsity::Kind> Sparsity::raster(const Area& area, int width, int height) const {
    const std::int64_t rows = area.last.row - area.first.row;
    const auto columns = static_cast<std::uint32_t>(area.last.column - area.first.column);
    std::vector<Kind> pixels(static_cast<std::size_t>(width) * height);
    const std::uint64_t step =
        (static_cast<std::uint64_t>(width) << 32) / std::max(columns, 1U); // Fixed point.
    for (int y = 0; y < height; ++y) {
        Kind* line = pixels.data() + static_cast<std::size_t>(y) * width;
        const int end = starts_[area.first.row + rows * (y + 1) / height];
        for (int index = starts_[area.first.row + rows * y / height]; index < end; ++index) {
            const std::uint32_t column = (marks_[index] >> 2) - area.first.column;
            if (column < columns) {
                Kind& pixel = line[column * step >> 32];
                pixel = std::max(pixel, static_cast<Kind>(marks_[index] & 3));
            }
        }
    }
    return pixels;
}

} // namespace switchyard::milp
