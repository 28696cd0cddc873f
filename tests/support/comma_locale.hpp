#pragma once

#include <string>

namespace switchyard::test {

/// While it lasts, the C library writes and reads numbers as in Germany, as it does once Qt has started on a
/// German desktop. The locale is compiled on first use, so it need not be installed. Throws if that fails.
class CommaLocale {
public:
    CommaLocale();
    ~CommaLocale();
    CommaLocale(const CommaLocale&) = delete;
    CommaLocale& operator=(const CommaLocale&) = delete;

private:
    std::string previous_;
};

} // namespace switchyard::test
