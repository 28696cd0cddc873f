#include "core/model/system/labelled_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {

std::string LabelledMatrix::columnLabel(int column) const {
    const std::string& label = nodes[columns[column].node].name;
    return showsDelays ? fmt::format("{} ({})", label, cycleLabel(columns[column].delay)) : label;
}

Influence LabelledMatrix::influenceAt(int row, int column) const {
    const auto entries = values.row(row);
    const auto found = std::ranges::lower_bound(entries, column, {}, &maxplus::SparseMatrix::Entry::column);
    if (found == entries.end() || found->column != column)
        return Influence::Other;
    return influences[&*found - values.entries().data()];
}

LabelledMatrix labelMatrix(std::string name, maxplus::SparseMatrix values, std::vector<std::string> names) {
    LabelledMatrix matrix{.name = std::move(name), .values = std::move(values)};
    for (int i = 0; i < std::max(matrix.values.rows(), matrix.values.columns()); ++i) {
        matrix.nodes.push_back({i < std::ssize(names) ? std::move(names[i]) : std::to_string(i + 1)});
        if (i < matrix.values.rows())
            matrix.rows.push_back(i);
        if (i < matrix.values.columns())
            matrix.columns.push_back({i, 1});
    }
    matrix.influences.resize(matrix.values.entries().size());
    return matrix;
}

std::string cycleLabel(int delay) {
    return delay == 0 ? "k" : fmt::format("k{}{}", delay > 0 ? "−" : "+", std::abs(std::int64_t{delay}));
}

std::string influenceName(Influence influence) {
    constexpr std::array names{"", "routing", "ordering", "synchronization", "capacity", "longest wait"};
    return names[static_cast<int>(influence)];
}

} // namespace switchyard
