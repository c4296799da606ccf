/* One segment holds the headers and the loader; the generator extends it over the packed image. */
ENTRY(_start)
PHDRS {
    code PT_LOAD FILEHDR PHDRS FLAGS(5);
    stack PT_GNU_STACK FLAGS(6);
}
SECTIONS {
    . = 0x800000 + SIZEOF_HEADERS;
    .text : { *(.text*) *(.rodata*) . = ALIGN(4); packed_image = .; } :code
    /DISCARD/ : { *(.comment) *(.note*) *(.eh_frame*) }
}
