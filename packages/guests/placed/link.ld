/* As runtime/link.ld, with the code at CODE_BASE and the data at DATA_BASE, which the command line defines. */
OUTPUT_FORMAT("elf32-sparc")
ENTRY(CODE_BASE)

PHDRS {
  text PT_LOAD FLAGS(5);
  data PT_LOAD FLAGS(6);
}

SECTIONS {
  .text CODE_BASE : {
    KEEP(*(.text.boot))
    . = ALIGN(4K);
    KEEP(*(.text.trap_table))
    *(.text .text.* .rodata .rodata.*)
  } :text
  .data DATA_BASE : { *(.data .data.*) } :data
  .bss ALIGN(8) : { bss_start = .; *(.bss .bss.* COMMON) . = ALIGN(8); bss_end = .; } :data
  /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
