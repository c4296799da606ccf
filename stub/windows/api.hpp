// The part of the Windows API that the stub uses, declared here so that no SDK is needed to build
// it. The .def files list the same functions.
#pragma once

#include "basics.hpp"

namespace sfx {

using Handle = Signed;
using WideString = const wchar_t*;

constexpr Handle invalid_handle = -1;

struct Overlapped {
    Size internal[2];
    Size offset;
    Handle event;
};

struct FindData {
    U32 attributes;
    U32 times[6];
    U32 size_high;
    U32 size_low;
    U32 reparse_tag;
    U32 reserved;
    wchar_t name[260];
    wchar_t short_name[14];
};

struct FileInformation {
    U32 attributes_and_times[7];
    U32 volume;
    U32 size_and_links[3];
    U32 index_high;
    U32 index_low;
};

struct StartupInformation {
    Size size;
    Size rest[12];
};

struct ProcessInformation {
    Handle process;
    Size rest[2];
};

// NOLINTBEGIN(readability-identifier-naming)
#define SFX_API extern "C" __declspec(dllimport)
SFX_API int CloseHandle(Handle handle);
SFX_API wchar_t** CommandLineToArgvW(WideString line, int* count);
SFX_API int CreateDirectoryW(WideString path, void* security);
SFX_API Handle CreateFileW(WideString path, U32 access, U32 sharing, void* security,
                           U32 disposition, U32 flags, Handle model);
SFX_API int CreateProcessW(WideString program, wchar_t* line, void* process_security,
                           void* thread_security, int inherits, U32 flags, void* environment,
                           WideString folder, StartupInformation* startup,
                           ProcessInformation* process);
SFX_API Handle CreateThread(void* security, Size stack_size, U32 (*entry)(void*), void* argument,
                            U32 flags, U32* id);
SFX_API int DeleteFileW(WideString path);
SFX_API void ExitProcess(U32 status);
SFX_API int FindClose(Handle search);
SFX_API Handle FindFirstFileW(WideString pattern, FindData* found);
SFX_API int FindNextFileW(Handle search, FindData* found);
SFX_API U32 FormatMessageW(U32 flags, void* source, U32 error, U32 language, wchar_t* text,
                           U32 capacity, void* inserts);
SFX_API U32 GetActiveProcessorCount(U16 group);
SFX_API WideString GetCommandLineW();
SFX_API int GetConsoleMode(Handle console, U32* mode);
SFX_API int GetDiskFreeSpaceExW(WideString folder, Size* available, Size* total, Size* unused);
SFX_API U32 GetEnvironmentVariableW(WideString name, wchar_t* value, U32 capacity);
SFX_API int GetExitCodeProcess(Handle process, U32* status);
SFX_API U32 GetFileAttributesW(WideString path);
SFX_API int GetFileInformationByHandle(Handle file, FileInformation* information);
SFX_API int GetFileSizeEx(Handle file, Size* size);
SFX_API U32 GetFullPathNameW(WideString path, U32 capacity, wchar_t* full, wchar_t** name);
SFX_API U32 GetLastError();
SFX_API U32 GetModuleFileNameW(Handle module, wchar_t* path, U32 capacity);
SFX_API Byte* GetModuleHandleW(WideString name);
SFX_API Handle GetStdHandle(int stream);
SFX_API U32 GetTempPathW(U32 capacity, wchar_t* path);
SFX_API int MoveFileExW(WideString from, WideString to, U32 flags);
SFX_API int MultiByteToWideChar(U32 code_page, U32 flags, String text, int size, wchar_t* wide,
                                int capacity);
SFX_API int ReadFile(Handle file, void* bytes, U32 size, U32* done, Overlapped* place);
SFX_API int RemoveDirectoryW(WideString path);
SFX_API U32 SearchPathW(WideString folders, WideString name, WideString extension, U32 capacity,
                        wchar_t* path, wchar_t** last_part);
SFX_API int SetConsoleCtrlHandler(int (*handler)(U32), int add);
SFX_API int SetEnvironmentVariableW(WideString name, WideString value);
SFX_API int SetFileAttributesW(WideString path, U32 attributes);
SFX_API int SetFileTime(Handle file, const Signed* created, const Signed* accessed,
                        const Signed* written);
SFX_API void Sleep(U32 milliseconds);
SFX_API Byte* VirtualAlloc(void* address, Size size, U32 type, U32 protection);
SFX_API int VirtualFree(void* address, Size size, U32 type);
SFX_API U32 WaitForSingleObject(Handle object, U32 milliseconds);
SFX_API int WideCharToMultiByte(U32 code_page, U32 flags, WideString wide, int size, char* text,
                                int capacity, String stand_in, int* used_stand_in);
SFX_API int WriteConsoleW(Handle console, WideString text, U32 size, U32* done, void* reserved);
SFX_API int WriteFile(Handle file, const void* bytes, U32 size, U32* done, Overlapped* place);
// NOLINTEND(readability-identifier-naming)

}  // namespace sfx
