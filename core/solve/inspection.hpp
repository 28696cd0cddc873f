#pragma once

#include "core/milp/partition/sparsity.hpp"
#include "core/milp/relaxation.hpp"
#include "core/model/compile.hpp"
#include "core/run/settings.hpp"

#include <stop_token>

namespace switchyard {

/// A problem's MILP, to look at or export. It cannot encode or decode schedules.
struct BuiltModel {
    Problem problem;
    milp::FormulationOptions options;
    milp::Formulation formulation;
};

/// Like compile(), but first refuses a scenario that is plainly too large for buildModel().
Problem compileForModel(std::shared_ptr<const Scenario> scenario, const Settings& settings,
                        const CompileOptions& conditions = {});

/// The model that milp::formulationParameters() ask for, in the scenario's units. With `start` on, a brief
/// search gives the cutoff, and the model keeps every schedule that is as good.
/// Throws InputError if an encoding does not apply or explodes, and milp::Interrupted.
std::shared_ptr<const BuiltModel> buildModel(Problem problem, const Settings& settings,
                                             const std::stop_token& stop = {});

/// The content of a file in the format "lp" or "mps", with the cuts that bind at the root if the settings
/// ask for cuts. If those cannot be had, `note` says why.
std::string exportModel(const BuiltModel& model, const Settings& settings, const std::string& format,
                        std::string& note, const std::stop_token& stop = {});

/// A model's constraint matrix as it is, and permuted once it is partitioned.
struct MatrixInspection {
    std::shared_ptr<const BuiltModel> model;
    milp::Sparsity original;
    std::optional<milp::Partition> partition;
    std::optional<milp::Sparsity> permuted;

    explicit MatrixInspection(std::shared_ptr<const BuiltModel> built);
    /// Throws what milp::partitionProgram() throws.
    MatrixInspection(std::shared_ptr<const BuiltModel> built, const milp::PartitionOptions& options);
};

/// One line of a comparison of encodings.
struct EncodingFigures {
    milp::RoutingEncoding routing;
    milp::OrderingEncoding ordering;
    milp::ModelSize size;        ///< Predicted, if the encoding was refused; zero if it does not apply.
    std::string refusal;         ///< Why it was not built.
    milp::Relaxation relaxation; ///< Without separated cuts.
};

/// The model's routing with each ordering and, if there is a choice of routes, its ordering with each
/// routing.
std::vector<EncodingFigures> encodingsAround(const BuiltModel& model);
/// Fills in the figures, with the model's other options, and gives the relaxation a few seconds.
EncodingFigures measureEncoding(const BuiltModel& model, EncodingFigures encoding,
                                const std::stop_token& stop = {});

} // namespace switchyard
