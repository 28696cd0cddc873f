#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// Chooses between our version of a search and the thesis's.
inline Parameter variantParameter() {
    return {"variant",
            "Variant",
            "published: only the four moves of section 7.2, and the values of table E.5 for auto",
            Parameter::Kind::Choice,
            "tuned",
            {"tuned", "published"}};
}

inline bool isPublished(const Run& run) {
    return run.settings.text("variant") == "published";
}

} // namespace switchyard
