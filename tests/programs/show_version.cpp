// For windows_test.sh. Prints what Windows finds in the version resource of the file that it is
// given.
#ifdef _WIN32
#include <windows.h>

#include <cstdio>
#include <vector>

int main(int /*count*/, char** arguments) {
    std::vector<char> info(GetFileVersionInfoSizeA(arguments[1], nullptr));
    GetFileVersionInfoA(arguments[1], 0, info.size(), info.data());
    const auto query = [&](const wchar_t* path) {
        void* value = nullptr;
        UINT size = 0;
        return VerQueryValueW(info.data(), path, &value, &size) != 0 ? value : nullptr;
    };
    const auto* fixed = static_cast<VS_FIXEDFILEINFO*>(query(L"\\"));
    const auto* language = static_cast<WORD*>(query(L"\\VarFileInfo\\Translation"));
    std::printf("%d.%d.%d.%d", HIWORD(fixed->dwFileVersionMS), LOWORD(fixed->dwFileVersionMS),
                HIWORD(fixed->dwFileVersionLS), LOWORD(fixed->dwFileVersionLS));
    for (const wchar_t* key : {L"FileVersion", L"ProductName", L"CompanyName"}) {
        wchar_t path[100];
        wsprintfW(path, L"\\StringFileInfo\\%04x%04x\\%s", language[0], language[1], key);
        char text[100] = {};
        WideCharToMultiByte(CP_UTF8, 0, static_cast<wchar_t*>(query(path)), -1, text, sizeof text,
                            nullptr, nullptr);
        std::printf("|%s", text);
    }
}
#endif
