#include "tests/support/comma_locale.hpp"

#include "tests/support/program.hpp"

#include <clocale>
#include <cstdlib>
#include <stdexcept>

namespace switchyard::test {

CommaLocale::CommaLocale() : previous_(std::setlocale(LC_NUMERIC, nullptr)) {
    static const ScratchFolder folder;
    static const ProgramResult compiled =
        Process({"localedef", "--inputfile=de_DE", "--charmap=ISO-8859-1", folder / "de_DE"}).wait();
    ::setenv("LOCPATH", folder.path().c_str(), 1);
    const bool isSet = std::setlocale(LC_NUMERIC, "de_DE") != nullptr;
    ::unsetenv("LOCPATH");
    if (!isSet || *std::localeconv()->decimal_point != ',')
        throw std::runtime_error("no German locale; it needs the package locales: " + compiled.err);
}

CommaLocale::~CommaLocale() {
    std::setlocale(LC_NUMERIC, previous_.c_str());
}

} // namespace switchyard::test
