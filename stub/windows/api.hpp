// Stands in for <windows.h>, so that no SDK is needed to build the stub. It has what
// templates/host/windows/ uses, by the SDK's names.
#pragma once

// NOLINTBEGIN(readability-identifier-naming)
#define WINAPI
#define INVALID_HANDLE_VALUE (reinterpret_cast<HANDLE>(-1))

using HANDLE = void*;
using SRWLOCK = void*;
using CONDITION_VARIABLE = void*;
using DWORD = unsigned long;
using INT_PTR = long long;
using SIZE_T = unsigned long long;
using LPCWSTR = const wchar_t*;

constexpr int ERROR_INVALID_FUNCTION = 1;
constexpr int ERROR_FILE_NOT_FOUND = 2;
constexpr int ERROR_PATH_NOT_FOUND = 3;
constexpr int ERROR_ACCESS_DENIED = 5;
constexpr int ERROR_NO_MORE_FILES = 18;
constexpr int ERROR_SHARING_VIOLATION = 32;
constexpr int ERROR_LOCK_VIOLATION = 33;
constexpr int ERROR_HANDLE_EOF = 38;
constexpr int ERROR_NOT_SUPPORTED = 50;
constexpr int ERROR_FILE_EXISTS = 80;
constexpr int ERROR_BROKEN_PIPE = 109;
constexpr int ERROR_NO_DATA = 232;
constexpr int ERROR_INVALID_NAME = 123;
constexpr int ERROR_FILENAME_EXCED_RANGE = 206;
constexpr int ERROR_INVALID_PARAMETER = 87;
constexpr int ERROR_DIR_NOT_EMPTY = 145;
constexpr int ERROR_ALREADY_EXISTS = 183;

constexpr DWORD CP_UTF8 = 65001;
constexpr DWORD CREATE_NEW = 1;
constexpr DWORD DACL_SECURITY_INFORMATION = 4;
constexpr DWORD FILE_ATTRIBUTE_DIRECTORY = 0x10;
constexpr DWORD FILE_ATTRIBUTE_NORMAL = 0x80;
constexpr DWORD FILE_ATTRIBUTE_READONLY = 1;
constexpr DWORD FILE_ATTRIBUTE_REPARSE_POINT = 0x400;
constexpr DWORD FILE_SHARE_DELETE = 4;
constexpr DWORD FILE_SHARE_READ = 1;
constexpr DWORD FILE_SHARE_WRITE = 2;
constexpr DWORD FILE_WRITE_ATTRIBUTES = 0x100;
constexpr DWORD GENERIC_READ = 0x80000000;
constexpr DWORD GENERIC_WRITE = 0x40000000;
constexpr DWORD GROUP_SECURITY_INFORMATION = 2;
constexpr DWORD INFINITE = 0xFFFFFFFF;
constexpr DWORD INVALID_FILE_ATTRIBUTES = 0xFFFFFFFF;
constexpr DWORD JOB_OBJECT_LIMIT_JOB_MEMORY = 0x200;
constexpr DWORD JOB_OBJECT_LIMIT_PROCESS_MEMORY = 0x100;
constexpr int JobObjectExtendedLimitInformation = 9;
constexpr DWORD KEY_EVENT = 1;
constexpr DWORD MAX_PATH = 260;
constexpr DWORD MEM_COMMIT = 0x1000;
constexpr DWORD MEM_RELEASE = 0x8000;
constexpr DWORD MEM_RESERVE = 0x2000;
constexpr DWORD MOVEFILE_DELAY_UNTIL_REBOOT = 4;
constexpr DWORD MOVEFILE_REPLACE_EXISTING = 1;
constexpr DWORD OPEN_ALWAYS = 4;
constexpr DWORD OPEN_EXISTING = 3;
constexpr DWORD OWNER_SECURITY_INFORMATION = 1;
constexpr DWORD PAGE_READWRITE = 4;
constexpr DWORD STARTF_USESHOWWINDOW = 1;
constexpr DWORD STD_ERROR_HANDLE = -12;
constexpr DWORD STD_INPUT_HANDLE = -10;
constexpr DWORD STD_OUTPUT_HANDLE = -11;

struct FILETIME {
    DWORD dwLowDateTime, dwHighDateTime;
};

struct ULARGE_INTEGER {
    SIZE_T QuadPart;
};

struct OVERLAPPED {
    SIZE_T Internal, InternalHigh;
    DWORD Offset, OffsetHigh;
    HANDLE hEvent;
};

struct WIN32_FIND_DATAW {
    DWORD dwFileAttributes;
    FILETIME ftCreationTime, ftLastAccessTime, ftLastWriteTime;
    DWORD nFileSizeHigh, nFileSizeLow, dwReserved0, dwReserved1;
    wchar_t cFileName[MAX_PATH], cAlternateFileName[14];
};

struct BY_HANDLE_FILE_INFORMATION {
    DWORD dwFileAttributes;
    FILETIME ftCreationTime, ftLastAccessTime, ftLastWriteTime;
    DWORD dwVolumeSerialNumber, nFileSizeHigh, nFileSizeLow, nNumberOfLinks;
    DWORD nFileIndexHigh, nFileIndexLow;
};

struct SYSTEM_INFO {
    SIZE_T before[4];
    DWORD dwNumberOfProcessors, after[3];
};

struct MEMORYSTATUSEX {
    DWORD dwLength, dwMemoryLoad;
    SIZE_T ullTotalPhys, rest[6];
};

struct JOBOBJECT_EXTENDED_LIMIT_INFORMATION {
    struct {
        SIZE_T times[2];
        DWORD LimitFlags;
        SIZE_T rest[5];
    } BasicLimitInformation;
    SIZE_T counters[6], ProcessMemoryLimit, JobMemoryLimit, peaks[2];
};

struct STARTUPINFOW {
    DWORD cb;
    SIZE_T texts[3];
    DWORD layout[7], dwFlags;
    unsigned short wShowWindow;
    SIZE_T rest[4];
};

struct SHELLEXECUTEINFOW {
    DWORD cbSize, fMask;
    HANDLE hwnd;
    LPCWSTR lpVerb, lpFile, lpParameters, lpDirectory;
    int nShow;
    SIZE_T rest[6];
    HANDLE hProcess;
};

// As far as a key's event needs it.
struct INPUT_RECORD {
    unsigned short EventType;
    int bKeyDown, rest[3];
};

struct WIN32_FILE_ATTRIBUTE_DATA {
    DWORD dwFileAttributes;
    FILETIME ftCreationTime, ftLastAccessTime, ftLastWriteTime;
    DWORD nFileSizeHigh, nFileSizeLow;
};

struct PROCESS_INFORMATION {
    HANDLE hProcess;
    SIZE_T rest[2];
};

inline INT_PTR InterlockedExchangeAdd64(INT_PTR* counter, INT_PTR amount) {  // NOLINT: it writes
    return __atomic_fetch_add(counter, amount, __ATOMIC_SEQ_CST);
}

// stub/CMakeLists.txt makes an import library from the lines that begin with each of these.
#define SFX_KERNEL32 extern "C" __declspec(dllimport)
#define SFX_ADVAPI32 SFX_KERNEL32
#define SFX_SHELL32 SFX_KERNEL32
SFX_KERNEL32 void AcquireSRWLockExclusive(SRWLOCK* lock);
SFX_KERNEL32 int AssignProcessToJobObject(HANDLE job, HANDLE process);
SFX_ADVAPI32 int CheckTokenMembership(HANDLE token, void* sid, int* is_member);
SFX_KERNEL32 int CloseHandle(HANDLE handle);
SFX_SHELL32 wchar_t** CommandLineToArgvW(LPCWSTR line, int* count);
SFX_KERNEL32 int CreateDirectoryW(LPCWSTR path, void* security);
SFX_KERNEL32 HANDLE CreateFileW(LPCWSTR path, DWORD access, DWORD sharing, void* security,
                                DWORD disposition, DWORD flags, HANDLE model);
SFX_KERNEL32 int CreateHardLinkW(LPCWSTR path, LPCWSTR existing, void* security);
SFX_KERNEL32 HANDLE CreateJobObjectW(void* security, LPCWSTR name);
SFX_KERNEL32 HANDLE CreateMutexW(void* security, int is_owned, LPCWSTR name);
SFX_KERNEL32 int CreateProcessW(LPCWSTR program, wchar_t* line, void* process_security,
                                void* thread_security, int inherits, DWORD flags, void* environment,
                                LPCWSTR folder, STARTUPINFOW* startup,
                                PROCESS_INFORMATION* process);
SFX_KERNEL32 HANDLE CreateThread(void* security, SIZE_T stack_size, DWORD (*entry)(void*),
                                 void* argument, DWORD flags, DWORD* id);
SFX_KERNEL32 int DeleteFileW(LPCWSTR path);
SFX_KERNEL32 int DuplicateHandle(HANDLE from, HANDLE handle, HANDLE to, HANDLE* copy, DWORD access,
                                 int inherits, DWORD options);
SFX_KERNEL32 __declspec(noreturn) void ExitProcess(DWORD status);
SFX_KERNEL32 int FindClose(HANDLE search);
SFX_KERNEL32 HANDLE FindFirstFileW(LPCWSTR pattern, WIN32_FIND_DATAW* found);
SFX_KERNEL32 int FindNextFileW(HANDLE search, WIN32_FIND_DATAW* found);
SFX_KERNEL32 int FlushFileBuffers(HANDLE file);
SFX_KERNEL32 DWORD FormatMessageW(DWORD flags, void* source, DWORD error, DWORD language,
                                  wchar_t* text, DWORD capacity, void* inserts);
SFX_KERNEL32 LPCWSTR GetCommandLineW();
SFX_KERNEL32 int GetConsoleMode(HANDLE console, DWORD* mode);
SFX_KERNEL32 DWORD GetConsoleProcessList(DWORD* processes, DWORD capacity);
SFX_KERNEL32 HANDLE GetConsoleWindow();
SFX_KERNEL32 HANDLE GetCurrentProcess();
SFX_KERNEL32 int GetDiskFreeSpaceExW(LPCWSTR folder, ULARGE_INTEGER* available, void* total,
                                     void* unused);
SFX_KERNEL32 DWORD GetEnvironmentVariableW(LPCWSTR name, wchar_t* value, DWORD capacity);
SFX_KERNEL32 int GetExitCodeProcess(HANDLE process, DWORD* status);
SFX_KERNEL32 int GetFileAttributesExW(LPCWSTR path, int level, WIN32_FILE_ATTRIBUTE_DATA* found);
SFX_KERNEL32 DWORD GetFileAttributesW(LPCWSTR path);
SFX_KERNEL32 int GetFileInformationByHandle(HANDLE file, BY_HANDLE_FILE_INFORMATION* information);
SFX_ADVAPI32 int GetFileSecurityW(LPCWSTR path, DWORD parts, void* descriptor, DWORD capacity,
                                  DWORD* size);
SFX_KERNEL32 int GetFileSizeEx(HANDLE file, SIZE_T* size);
SFX_KERNEL32 DWORD GetFinalPathNameByHandleW(HANDLE file, wchar_t* path, DWORD capacity,
                                             DWORD flags);
SFX_KERNEL32 DWORD GetFullPathNameW(LPCWSTR path, DWORD capacity, wchar_t* full, wchar_t** name);
SFX_KERNEL32 DWORD GetLastError();
SFX_KERNEL32 DWORD GetModuleFileNameW(HANDLE module, wchar_t* path, DWORD capacity);
SFX_KERNEL32 HANDLE GetModuleHandleW(LPCWSTR name);
SFX_KERNEL32 void* GetProcAddress(HANDLE module, const char* name);
SFX_KERNEL32 void GetStartupInfoW(STARTUPINFOW* startup);
SFX_KERNEL32 HANDLE GetStdHandle(DWORD stream);
SFX_KERNEL32 void GetSystemInfo(SYSTEM_INFO* information);
SFX_KERNEL32 void GetSystemTimeAsFileTime(FILETIME* now);
SFX_KERNEL32 DWORD GetTempFileNameW(LPCWSTR folder, LPCWSTR prefix, DWORD number, wchar_t* path);
SFX_KERNEL32 DWORD GetTempPathW(DWORD capacity, wchar_t* path);
SFX_KERNEL32 DWORD GetTickCount();
SFX_ADVAPI32 int GetTokenInformation(HANDLE token, int kind, void* information, DWORD capacity,
                                     DWORD* size);
SFX_KERNEL32 int GlobalMemoryStatusEx(MEMORYSTATUSEX* status);
SFX_KERNEL32 HANDLE LoadLibraryW(LPCWSTR name);
SFX_KERNEL32 int MoveFileExW(LPCWSTR from, LPCWSTR to, DWORD flags);
SFX_KERNEL32 int MultiByteToWideChar(DWORD code_page, DWORD flags, const char* text, int size,
                                     wchar_t* wide, int capacity);
SFX_KERNEL32 HANDLE OpenProcess(DWORD access, int inherits, DWORD id);
SFX_ADVAPI32 int OpenProcessToken(HANDLE process, DWORD access, HANDLE* token);
SFX_KERNEL32 int QueryInformationJobObject(HANDLE job, int kind, void* information, DWORD capacity,
                                           DWORD* size);
SFX_KERNEL32 int ReadConsoleInputW(HANDLE console, INPUT_RECORD* events, DWORD capacity,
                                   DWORD* count);
SFX_KERNEL32 int ReadConsoleW(HANDLE console, void* text, DWORD capacity, DWORD* count,
                              void* control);
SFX_KERNEL32 int ReadFile(HANDLE file, void* bytes, DWORD size, DWORD* done, OVERLAPPED* place);
SFX_KERNEL32 void ReleaseSRWLockExclusive(SRWLOCK* lock);
SFX_KERNEL32 int RemoveDirectoryW(LPCWSTR path);
SFX_KERNEL32 DWORD SearchPathW(LPCWSTR folders, LPCWSTR name, LPCWSTR extension, DWORD capacity,
                               wchar_t* path, wchar_t** last_part);
SFX_KERNEL32 int SetConsoleCtrlHandler(int (*handler)(DWORD), int add);
SFX_KERNEL32 int SetConsoleMode(HANDLE console, DWORD mode);
SFX_KERNEL32 int SetEnvironmentVariableW(LPCWSTR name, LPCWSTR value);
SFX_KERNEL32 int SetFileAttributesW(LPCWSTR path, DWORD attributes);
SFX_ADVAPI32 int SetFileSecurityW(LPCWSTR path, DWORD parts, void* descriptor);
SFX_KERNEL32 int SetFileTime(HANDLE file, const FILETIME* created, const FILETIME* accessed,
                             const FILETIME* written);
SFX_KERNEL32 int SetHandleInformation(HANDLE handle, DWORD mask, DWORD flags);
SFX_KERNEL32 int SetInformationJobObject(HANDLE job, int kind, void* information, DWORD size);
SFX_SHELL32 int ShellExecuteExW(SHELLEXECUTEINFOW* request);
SFX_KERNEL32 void Sleep(DWORD milliseconds);
SFX_KERNEL32 int SleepConditionVariableSRW(CONDITION_VARIABLE* condition, SRWLOCK* lock,
                                           DWORD milliseconds, DWORD flags);
SFX_KERNEL32 void* VirtualAlloc(void* address, SIZE_T size, DWORD type, DWORD protection);
SFX_KERNEL32 int VirtualFree(void* address, SIZE_T size, DWORD type);
SFX_KERNEL32 DWORD WaitForSingleObject(HANDLE object, DWORD milliseconds);
SFX_KERNEL32 void WakeConditionVariable(CONDITION_VARIABLE* condition);
SFX_KERNEL32 int WideCharToMultiByte(DWORD code_page, DWORD flags, LPCWSTR wide, int size,
                                     char* text, int capacity, const char* stand_in,
                                     int* used_stand_in);
SFX_KERNEL32 int WriteConsoleW(HANDLE console, LPCWSTR text, DWORD size, DWORD* done,
                               void* reserved);
SFX_KERNEL32 int WriteFile(HANDLE file, const void* bytes, DWORD size, DWORD* done,
                           OVERLAPPED* place);
// NOLINTEND(readability-identifier-naming)
