#pragma once

#include "core/io/import.hpp"

#include <QString>

namespace switchyard {

/// A sentence, with the dialog's controls in place of the command's options.
QString inDialogTerms(const ImportNote& note);

} // namespace switchyard
