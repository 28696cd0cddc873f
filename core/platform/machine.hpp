#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace switchyard::platform {

/// A batch system or taskset may allow fewer cores than the machine has.
int allowedCores();

/// What the local wall clock shows, in seconds since it showed the beginning of 1970.
std::int64_t wallClockSeconds();

/// Reserves memory that is quicker to fill, where the system has such.
void reserveInLargePages(std::string& bytes, std::size_t size);
/// Keeps freed memory in this process, for code that frees and takes large blocks all the time.
void keepFreedMemory();

/// As text.find(), but several times quicker where the first letter is common.
std::size_t findBytes(std::string_view text, std::string_view wanted, std::size_t from);

/// Calls `work` with this thread in the "C" locale, whatever the program's is.
void inPlainLocale(const std::function<void()>& work);
/// In any alphabet, whatever the locale.
wchar_t lowerCaseLetter(wchar_t letter);

} // namespace switchyard::platform
