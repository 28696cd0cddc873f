#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// All that asks the operating system for more than standard C++ offers; a port has only this folder to
/// change. It depends on nothing else, and a call that fails throws std::system_error.
namespace switchyard::platform {

/// An open file, pipe or socket, which is closed when this goes.
class Descriptor {
public:
    /// Takes the result of the call that opened it, and throws if that failed.
    explicit Descriptor(int number);
    ~Descriptor();
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int number() const { return number_; }

private:
    int number_;
};

class InputFile {
public:
    explicit InputFile(const std::filesystem::path& path);

    /// Appends the next piece, and returns whether there was one.
    bool readInto(std::string& bytes) const;

private:
    Descriptor descriptor_;
};

/// A file that has a path, but is never on a disk.
class MemoryFile {
public:
    MemoryFile();

    std::string path() const;
    std::string bytes() const;

private:
    Descriptor descriptor_;
};

/// Replaces a file in one step, and keeps its owner, its permissions and the links to it. A pipe, a device or
/// an open stream is written to as it is.
void writeWhole(const std::filesystem::path& path, std::string_view bytes);
/// Throws what writeWhole() would throw for a missing or read-only place.
void requireWriteAccess(const std::filesystem::path& path);

/// Why the file cannot be read, if it cannot.
std::error_code readAccessFault(const std::filesystem::path& path);
bool isExecutable(const std::filesystem::path& path);

/// A path that reads standard input.
std::string standardInputPath();
/// Makes a folder that only this user can enter, with a name that begins so.
std::filesystem::path makeTemporaryFolder(const std::string& prefix);

} // namespace switchyard::platform
