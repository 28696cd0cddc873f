#include "app/python/bindings/background_work.hpp"
#include "app/python/bindings/bindings.hpp"
#include "core/io/files.hpp"
#include "core/io/maxplus/matrix_text.hpp"
#include "core/maxplus/star.hpp"
#include "core/options/analysis_options.hpp"
#include "core/options/given_schedule.hpp"

#include <fmt/format.h>
#include <nanobind/ndarray.h>

#include <cmath>

namespace switchyard::python {
namespace {

using maxplus::Matrix;
using GivenArray = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

Matrix matrixOf(const GivenArray& array) {
    if (std::max(array.shape(0), array.shape(1)) > std::numeric_limits<int>::max())
        throw InputError("the matrix is too large");
    Matrix matrix(static_cast<int>(array.shape(0)), static_cast<int>(array.shape(1)));
    const double* entry = array.data();
    for (int row = 0; row < matrix.rows(); ++row)
        for (int column = 0; column < matrix.columns(); ++column, ++entry) {
            if (!std::isfinite(*entry) && *entry != maxplus::epsilon)
                throw InputError(fmt::format("entry [{}, {}] is {}, but must be a number, or -inf for ε", row,
                                             column, *entry));
            matrix(row, column) = *entry;
        }
    return matrix;
}

/// The array takes over the matrix's memory.
nb::ndarray<nb::numpy, double, nb::ndim<2>> arrayOf(Matrix matrix) {
    static double nothing = 0;
    auto* kept = new Matrix(std::move(matrix));
    const nb::capsule owner(kept, [](void* it) noexcept { delete static_cast<Matrix*>(it); });
    const auto rows = static_cast<std::size_t>(kept->rows());
    const auto columns = static_cast<std::size_t>(kept->columns());
    return {rows * columns == 0 ? &nothing : &(*kept)(0, 0), {rows, columns}, owner};
}

/// Works without the interpreter's lock. Operands that do not fit are the user's fault here.
template <class Work>
auto computed(const Work& work) {
    const nb::gil_scoped_release released;
    try {
        return work();
    } catch (const std::invalid_argument& error) {
        throw InputError(error.what());
    }
}

template <class Value>
Value unlessCircuit(maxplus::OrCircuit<Value> result) {
    if (!result.value)
        throw InputError("A* does not exist, because of the positive circuit " +
                         describeCircuit(result.circuit, [](int node) { return std::to_string(node); }));
    return std::move(*result.value);
}

nb::tuple spectrumOf(const GivenArray& a) {
    const maxplus::Spectrum spectrum = computed([&] { return maxplus::spectrum(matrixOf(a)); });
    return nb::make_tuple(
        spectrum.eigenvalue, spectrum.eigenvector, spectrum.eigenvalues, spectrum.cycleTimes,
        spectrum.criticalCircuit ? spectrum.criticalCircuit->nodes : std::vector<int>(), spectrum.cyclicity);
}

void bindMatrixFunctions(nb::module_& module) {
    using A = const GivenArray&;
    module.def("oplus",
               [](A a, A b) { return arrayOf(computed([&] { return oplus(matrixOf(a), matrixOf(b)); })); });
    module.def("otimes",
               [](A a, A b) { return arrayOf(computed([&] { return otimes(matrixOf(a), matrixOf(b)); })); });
    module.def("scale", [](double by, A a) {
        if (!std::isfinite(by) && by != maxplus::epsilon)
            throw InputError(fmt::format("the scalar is {}, but must be a number, or -inf for ε", by));
        return arrayOf(computed([&] { return otimes(by, matrixOf(a)); }));
    });
    module.def("power", [](A a, const std::string& given) {
        const auto exponent = Arguments({{"the exponent", {given}}}).integer("the exponent").value_or(0);
        return arrayOf(computed([&] { return power(matrixOf(a), static_cast<unsigned>(exponent)); }));
    });
    module.def("star",
               [](A a) { return arrayOf(computed([&] { return unlessCircuit(star(matrixOf(a))); })); });
    module.def("least_solution", [](A a, A b) {
        return arrayOf(computed([&] {
            const maxplus::SparseMatrix right = matrixOf(b);
            return unlessCircuit(maxplus::leastSolution(matrixOf(a), right)).toDense();
        }));
    });
    module.def("spectrum", spectrumOf);
    module.def("load_matrix", [](const std::filesystem::path& path) {
        const auto parse = [](std::string_view text) { return parseMatrix(text, {.square = false}); };
        return arrayOf(computed([&] { return parseFile(path, parse).values.toDense(); }));
    });
}

struct SharedAnalysis {
    AnalysedCycle value;
};

std::tuple<SharedAnalysis, std::string, std::vector<std::string>>
analyzeScenario(const SharedScenario& scenario, OptionValues values, std::optional<Schedule> schedule,
                const std::string& disturbances) {
    const Arguments arguments(std::move(values));
    const CompileOptions conditions{disturbancesOf(*scenario.value, disturbances)};
    SharedAnalysis analysis;
    std::string report;
    std::vector<std::string> notes;
    BackgroundWork().runOrRaise([&](const std::stop_token& stop) {
        if (schedule)
            schedule = requireValidSchedule(*scenario.value, *schedule, conditions.disturbances, "this");
        analysis.value = analyzeCycle(arguments, scenario.value, schedule, conditions, stop);
        report = analysisReport(arguments, analysis.value,
                                [&](const std::string& note) { notes.push_back(note); });
    });
    return {std::move(analysis), std::move(report), std::move(notes)};
}

nb::tuple systemMatrixOf(const SharedAnalysis& analysis, OptionValues values) {
    const Arguments arguments(std::move(values));
    const LabelledMatrix matrix = computed([&] { return readSystemMatrix(arguments, analysis.value); });
    nb::list rows;
    for (int row = 0; row < matrix.values.rows(); ++row)
        rows.append(matrix.rowLabel(row));
    nb::list columns;
    for (int column = 0; column < matrix.values.columns(); ++column)
        columns.append(matrix.columnLabel(column));
    return nb::make_tuple(arrayOf(matrix.values.toDense()), rows, columns);
}

} // namespace

void bindAlgebra(nb::module_& module) {
    bindMatrixFunctions(module);
    nb::class_<SharedAnalysis>(module, "Analysis").def("matrix", systemMatrixOf);
    module.def("analyze", analyzeScenario, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
}

} // namespace switchyard::python
