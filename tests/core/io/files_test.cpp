#include "core/io/files.hpp"
#include "core/io/limits.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/scratch_folder.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

namespace switchyard::test {
namespace {

using std::filesystem::perms;
using testing::HasSubstr;

std::ptrdiff_t entryCount(const ScratchFolder& folder) {
    return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

/// For a child process: tries a save of 8 kB, and ends with its fault on standard error.
[[noreturn]] void saveAndReport(const std::string& path) {
    std::cerr << faultOf([&] { writeFile(path, std::string(8192, 'n')); });
    std::_Exit(0);
}

/// The disk takes 4 kB of a file, and then the signal is ignored or kills the writer in mid-write.
void limitFileSize(void (*onSignal)(int)) {
    const rlimit size{4096, 4096};
    setrlimit(RLIMIT_FSIZE, &size);
    std::signal(SIGXFSZ, onSignal);
}

/// Permissions do not bind the superuser.
void becomeOrdinaryUser() {
    constexpr uid_t nobody = 65534;
    if (geteuid() == 0 && setuid(nobody) != 0)
        std::_Exit(1);
}

TEST(Files, ASaveKeepsLinksAndPermissions) {
    const ScratchFolder folder;
    const std::string real = folder.write("real", "old");
    std::filesystem::permissions(real, perms::owner_read | perms::owner_write);
    std::filesystem::create_symlink("real", folder / "link");
    writeFile(folder / "link", "new");
    EXPECT_EQ(folder.read("real"), "new");
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
    EXPECT_EQ(std::filesystem::status(real).permissions(), perms::owner_read | perms::owner_write);
    EXPECT_EQ(entryCount(folder), 2);
}

TEST(Files, FaultsNameThePathAndCause) {
    const ScratchFolder folder;
    EXPECT_EQ(faultOf([&] { readTextFile(folder / "none"); }),
              "cannot read " + folder / "none" + ": No such file or directory");
    EXPECT_THAT(faultOf([&] { readTextFile(folder.path()); }), HasSubstr("Is a directory"));
    EXPECT_THAT(faultOf([&] { requireWritable(folder / "no/such"); }),
                HasSubstr("No such file or directory"));
    EXPECT_THAT(faultOf([&] { writeFile(folder.path(), "x"); }), HasSubstr("Is a directory"));
    EXPECT_EQ(faultOf([] { writeFile("/dev/full", "x"); }),
              "cannot write /dev/full: No space left on device");
}

TEST(Files, AHugeOrEndlessFileIsRefusedUnread) {
    const ScratchFolder folder;
    std::filesystem::resize_file(folder.write("huge", "{"), maxFileBytes + 1);
    EXPECT_THAT(faultOf([&] { readTextFile(folder / "huge"); }), HasSubstr("limit of 256 MiB"));
    EXPECT_THAT(faultOf([] { readTextFile("/dev/zero"); }), HasSubstr("not a text file"));
}

TEST(FilesDeathTest, ADiskThatFillsInMidSaveLeavesTheOldFileAndNoDraft) {
    const ScratchFolder folder;
    const std::string path = folder.write("work", "old");
    EXPECT_EXIT((limitFileSize(SIG_IGN), saveAndReport(path)), testing::ExitedWithCode(0),
                "cannot write .*work: File too large");
    EXPECT_EQ(folder.read("work"), "old");
    EXPECT_EQ(entryCount(folder), 1);
}

TEST(FilesDeathTest, AKillInMidSaveLeavesTheOldFile) {
    const ScratchFolder folder;
    const std::string path = folder.write("work", "old");
    EXPECT_EXIT((limitFileSize([](int) { std::raise(SIGKILL); }), saveAndReport(path)),
                testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(folder.read("work"), "old");
    writeFile(path, "new");
    EXPECT_EQ(folder.read("work"), "new");
}

TEST(FilesDeathTest, AReadOnlyFolderOrFileIsLeftAlone) {
    const ScratchFolder folder;
    const std::string path = folder.write("work", "old");
    const perms writing = perms::owner_write | perms::group_write | perms::others_write;
    for (const bool folderIsWritable : {false, true}) {
        std::filesystem::permissions(folder.path(), folderIsWritable ? perms::all : perms::all & ~writing);
        std::filesystem::permissions(path, folderIsWritable ? perms::all & ~writing : perms::all);
        EXPECT_EXIT((becomeOrdinaryUser(), saveAndReport(path)), testing::ExitedWithCode(0),
                    "cannot write .*work: Permission denied");
        EXPECT_EQ(folder.read("work"), "old");
    }
}

} // namespace
} // namespace switchyard::test
