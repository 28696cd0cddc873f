#pragma once

#include "core/io/import.hpp"

namespace switchyard::test {

/// The message of the InputError that `action` throws, or "no fault".
template <class Action>
std::string faultOf(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no fault";
}

inline std::string importFault(const std::string& bytes, const ImportOptions& options = {}) {
    return faultOf([&] { importBytes(bytes, options); });
}

inline std::vector<std::string> warningsOf(const Imported& imported) {
    std::vector<std::string> warnings;
    for (const ImportNote& note : imported.notes)
        if (note.isWarning)
            warnings.push_back(note.message());
    return warnings;
}

/// "J1: M1 3, M2 4|M3 5; J2: …"
inline std::string outlineOf(const Scenario& scenario) {
    std::string text;
    for (const Job& job : scenario.jobs) {
        text += (text.empty() ? "" : "; ") + job.id;
        for (const Operation& operation : job.operations) {
            const char* separator = &operation == job.operations.data() ? ": " : ", ";
            for (const Mode& mode : operation.modes) {
                text +=
                    separator + (mode.on.empty() ? "-" : mode.on[0]) + " " + mode.duration.at(0).toString();
                separator = "|";
            }
        }
    }
    return text;
}

inline std::string importOutline(const std::string& bytes, const ImportOptions& options = {}) {
    return outlineOf(importBytes(bytes, options).scenario);
}

} // namespace switchyard::test
