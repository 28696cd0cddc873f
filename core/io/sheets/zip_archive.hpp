#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace switchyard {

/// The files in a ZIP archive in memory, which must outlive it. Case does not matter in their names.
class ZipArchive {
public:
    /// Throws InputError if it is damaged, or would unpack to more than `maxUnpackedBytes`.
    explicit ZipArchive(std::string_view bytes);
    ~ZipArchive();

    bool has(std::string_view name) const;
    bool hasNameEndingIn(std::string_view ending) const;
    /// Hands the file over piece by piece. Throws InputError if it is missing or damaged.
    void unpack(std::string_view name, const std::function<void(std::string_view)>& take) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace switchyard
