#pragma once

#include "core/io/import.hpp"

#include <QString>

class QWidget;

namespace switchyard {

/// Reads a file, with a preview where it leaves a choice: a table, several instances, a doubtful format or
/// encoding. Returns nothing if the user gave up, or has been shown why it cannot be read.
std::optional<Imported> importInteractively(QWidget* parent, const QString& path,
                                            const ImportOptions& options = {});

} // namespace switchyard
