/* A module is one read-only segment, which begins with the ModuleHeader of modules.hpp. */
ENTRY(module_decode)
EXTERN(module_memory)
PHDRS { code PT_LOAD FLAGS(5); }
SECTIONS {
    .text 0 : {
        LONG(0) LONG(0) LONG(module_memory) LONG(module_decode)
        *(.text*) *(.rodata*)
    } :code
    .data : { *(.data*) *(.bss*) }
    ASSERT(SIZEOF(.data) == 0, "a decoder may hold no variables and no tables of pointers")
    ASSERT(ALIGNOF(.text) <= 32, "modules are aligned to 32 bytes")
    /DISCARD/ : { *(.comment) *(.note*) *(.eh_frame*) }
}
