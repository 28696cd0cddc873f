#pragma once

#include "core/study/study.hpp"

namespace switchyard {

enum class StudySize { Full, Quick };

bool looksLikeStudy(std::string_view text);

/// Files and commands are relative to `directory`. The quick size takes the keys under "quick" in place of
/// the study's own. Throws InputError with the place and the cause.
Study parseStudy(std::string_view text, const std::filesystem::path& directory,
                 StudySize size = StudySize::Full);
Study readStudyFile(const std::filesystem::path& path, StudySize size = StudySize::Full);

/// The text for a file in `directory`.
std::string writeStudy(const Study& study, const std::filesystem::path& directory);

} // namespace switchyard
