/* The core's code and constants, which the modules follow. Its variables all start as zero, and lie
   beyond the room that modules can take but within the 1 MiB that an ARM64 `adr` reaches. A
   launcher's core is given another address; see layout.hpp. */
core_start = DEFINED(core_address) ? core_address : 0x200000;
ENTRY(start)
PHDRS {
    code PT_LOAD FLAGS(5);
    variables PT_LOAD FLAGS(6);
}
SECTIONS {
    .text core_start : { *(.entry) *(.text*) *(.rodata*) . = ALIGN(32); modules_start = .; } :code
    ASSERT(start == core_start, "the core must begin with its entry")
    .data : { *(.data*) }
    ASSERT(SIZEOF(.data) == 0, "the variables of a core must start as zero")
    .bss core_start + 0x60000 : { *(.bss*) } :variables
    ASSERT(SIZEOF(.bss) <= 0x10000, "the variables of a core outgrow their room")
    /DISCARD/ : { *(.comment) *(.note*) *(.eh_frame*) }
}
