#pragma once

#include "core/study/study_json.hpp"

namespace switchyard {

/// The names of the studies that ship with the program, such as "figure-10-1", in the order of the thesis.
std::vector<std::string> readyStudyNames();

/// Throws InputError for an unknown name.
Study readyStudy(const std::string& name, StudySize size);

} // namespace switchyard
