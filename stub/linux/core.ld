/* The core's code and constants, which the modules follow. Its variables all start as zero, and lie
   beyond the room that modules can take but within the 1 MiB that an ARM64 `adr` reaches. */
ENTRY(start)
PHDRS {
    code PT_LOAD FLAGS(5);
    variables PT_LOAD FLAGS(6);
}
SECTIONS {
    .text 0x200000 : { *(.entry) *(.text*) *(.rodata*) . = ALIGN(32); modules_start = .; } :code
    ASSERT(start == 0x200000, "the core must begin with its entry")
    .data : { *(.data*) }
    ASSERT(SIZEOF(.data) == 0, "the variables of a core must start as zero")
    .bss 0x260000 : { *(.bss*) } :variables
    ASSERT(SIZEOF(.bss) <= 0x10000, "the variables of a core outgrow their room")
    /DISCARD/ : { *(.comment) *(.note*) *(.eh_frame*) }
}
