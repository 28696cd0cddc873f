#include "core/platform/machine.hpp"

#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>

#include <algorithm>
#include <clocale>
#include <cstring>
#include <ctime>
#include <cwctype>
#include <memory>

namespace switchyard::platform {
namespace {

class PlainLocale {
public:
    PlainLocale() : plain_(::newlocale(LC_ALL_MASK, "C", nullptr)), previous_(::uselocale(plain_)) {}
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;
    ~PlainLocale() {
        ::uselocale(previous_);
        ::freelocale(plain_);
    }

private:
    locale_t plain_;
    locale_t previous_;
};

} // namespace

int allowedCores() {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? std::max(1, CPU_COUNT(&allowed)) : 1;
}

std::int64_t wallClockSeconds() {
    const std::time_t now = std::time(nullptr);
    std::tm local{};
    localtime_r(&now, &local);
    return now + local.tm_gmtoff;
}

/// Page faults are half the time of reading a huge file. The advice does no harm where it is not taken.
void reserveInLargePages(std::string& bytes, std::size_t size) {
    constexpr std::size_t largePage = std::size_t{2} << 20;
    bytes.reserve(size);
    void* start = bytes.data();
    if (std::align(largePage, largePage, start, size) != nullptr)
        ::madvise(start, size - size % largePage, MADV_HUGEPAGE);
}

void keepFreedMemory() {
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
}

std::size_t findBytes(std::string_view text, std::string_view wanted, std::size_t from) {
    if (from >= text.size())
        return text.npos;
    const void* found = ::memmem(text.data() + from, text.size() - from, wanted.data(), wanted.size());
    return found == nullptr ? text.npos : static_cast<const char*>(found) - text.data();
}

void inPlainLocale(const std::function<void()>& work) {
    const PlainLocale locale;
    work();
}

wchar_t lowerCaseLetter(wchar_t letter) {
    static const locale_t unicode = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return unicode == nullptr ? letter : static_cast<wchar_t>(::towlower_l(letter, unicode));
}

} // namespace switchyard::platform
