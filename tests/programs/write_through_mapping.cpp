// write_through_mapping FILE COMMAND... makes the file begin with 1 and then with 2, through one
// shared mapping, and runs the command after each change.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <initializer_list>

int main(int /*count*/, char** arguments) {
    void* page = ::mmap(nullptr, 1, PROT_WRITE, MAP_SHARED, ::open(arguments[1], O_RDWR), 0);
    for (const char digit : {'1', '2'}) {
        *static_cast<char*>(page) = digit;
        if (::fork() == 0) {
            ::execvp(arguments[2], arguments + 2);
            return 1;
        }
        int status = 0;
        if (::wait(&status) < 0 || status != 0) {
            return 1;
        }
    }
}
