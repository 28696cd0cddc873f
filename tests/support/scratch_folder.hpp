#pragma once

#include <filesystem>
#include <string>

namespace switchyard::test {

/// A new empty folder, removed with all it holds when the test ends.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    /// The path of a file in the folder.
    std::string operator/(const std::string& name) const { return path_ / name; }
    /// Makes a file, and returns its path.
    std::string write(const std::string& name, std::string_view bytes) const;
    /// The bytes of a file as they are; empty if there is none.
    std::string read(const std::string& name) const;

private:
    std::filesystem::path path_;
};

} // namespace switchyard::test
