// The switches that decide what an extractor carries. The emitter resolves them while it pastes the
// templates, and the stubs set them on the command line. These defaults are for code that must open
// any archive, and for reading a template on its own.
//
// A switch picks a file, or a variant of a decoder. The plan and the transaction see only the
// constants of archive/entry.hpp.
#pragma once

// More than one plain file: folders, links, several entries.
#ifndef SFX_TREE
#define SFX_TREE 1
#endif

// Blocks name their decoders, which are looked up; or there is exactly one, which is called by its
// name. With neither, all blocks are stored. Only the programs for one file do without the table.
#ifndef SFX_DECODER_TABLE
#define SFX_DECODER_TABLE 1
#endif
#ifndef SFX_ONE_DECODER
#define SFX_ONE_DECODER 0
#endif

// Longer code that gives the same bytes sooner.
#ifndef SFX_FAST
#define SFX_FAST 1
#endif

// cm mixes with SSE2 or NEON instructions, and SHA-256 uses the processor's own. Source does
// neither, so that any compiler takes it.
#if !defined(SFX_VECTORS) && defined(__GNUC__) && (defined(__SSE2__) || defined(__AARCH64EL__))
#define SFX_VECTORS 1
#endif

// Jobs run on all cores, while the first thread shows progress.
#ifndef SFX_THREADS
#define SFX_THREADS 1
#endif

// The content may hold copies of other content.
#ifndef SFX_DELTA
#define SFX_DELTA 1
#endif

// Compressed streams in the content may be stored decoded, and then have to be encoded again.
#ifndef SFX_RECOMPRESSION
#define SFX_RECOMPRESSION 1
#endif

// The archive may be of an older format version. Only `sfxgen --extract` meets one.
#ifndef SFX_OLDER_FORMATS
#define SFX_OLDER_FORMATS 1
#endif

// Files may be hard links to others.
#ifndef SFX_HARD_LINKS
#define SFX_HARD_LINKS SFX_DELTA
#endif

// The archive may have a label, a licence and a program to run.
#ifndef SFX_INSTALLER
#define SFX_INSTALLER 1
#endif

// The container may be encrypted.
#ifndef SFX_ENCRYPTED
#define SFX_ENCRYPTED 1
#endif

// The archive may hold only the differences from an older version. Its content is a delta.
#ifndef SFX_PATCH
#define SFX_PATCH 1
#endif

// That patch may name its older version, and may apply to several.
#ifndef SFX_CUMULATIVE
#define SFX_CUMULATIVE SFX_PATCH
#endif

// The archive may keep a record of its installation. This needs all that a cumulative patch does.
#ifndef SFX_APPLICATION
#define SFX_APPLICATION SFX_CUMULATIVE
#endif

// The program to run may get environment variables, and {app} in its arguments.
#ifndef SFX_ENVIRONMENT
#define SFX_ENVIRONMENT SFX_INSTALLER
#endif

// Programs that take the extractor's place, in stubs alone.
#ifndef SFX_LAUNCHER
#define SFX_LAUNCHER 0
#endif
#ifndef SFX_MAKESELF
#define SFX_MAKESELF 0
#endif

// A bare program reads all its blocks with the short Huffman decoder.
#ifndef SFX_BARE_HUFFMAN
#define SFX_BARE_HUFFMAN 0
#endif

// cm need not follow lines and brackets, or bytecode and x86 code: no context of the payload asks.
#ifndef SFX_NO_SOURCE_FEATURES
#define SFX_NO_SOURCE_FEATURES 0
#endif
#ifndef SFX_NO_CODE_FEATURES
#define SFX_NO_CODE_FEATURES 0
#endif

// The decoder of a textbook program, if it is not that of a prefix code over bytes.
#ifndef SFX_TEXTBOOK_LZW
#define SFX_TEXTBOOK_LZW 0
#endif
#ifndef SFX_TEXTBOOK_RLE
#define SFX_TEXTBOOK_RLE 0
#endif
#ifndef SFX_WIDE_SYMBOLS
#define SFX_WIDE_SYMBOLS 0
#endif

// The payload is encoded as numbers, not as string literals.
#ifndef SFX_BYTE_ARRAY
#define SFX_BYTE_ARRAY 0
#endif

// Or as string literals of escapes.
#ifndef SFX_ESCAPES
#define SFX_ESCAPES 0
#endif

// The code is a header for the user's own program.
#ifndef SFX_HEADER
#define SFX_HEADER 0
#endif

// That code is compiled once, behind a small header.
#ifndef SFX_COMPILED_ONCE
#define SFX_COMPILED_ONCE 0
#endif

// No resource of the C form is compressed.
#ifndef SFX_ONLY_STORED
#define SFX_ONLY_STORED 0
#endif

// Values that the emitter fills in.
#ifndef SFX_PAYLOAD
#define SFX_PAYLOAD 0
#define SFX_PAYLOAD_SIZE 1
#define SFX_ROW_NAME row
#define SFX_ROW_TEXT ""
#define SFX_NAMESPACE resources
#define SFX_LINKAGE inline
#define SFX_ALIGNMENT 16
#define SFX_CONTENT_HASHES 0
#define SFX_FILE_ROWS SFXC_FILE(0, 0, 0, 0, 0)
#define SFX_FILE_COUNT 1
#define SFX_SHARED_PARTS 0, sfxc_payload, 0, 1
#define SFX_DECODER_LIST Decoder()
#define SFX_BIT_COUNT 8
#define SFX_FIRST_BIT 0
#define SFX_CONTENT_START 0
#define SFX_CONTENT_END 1
#define SFX_LARGEST_BLOCK 1
#define SFX_FILE_NAME "file"
#define SFX_SHOWN_NAME "file"
#define SFX_ORIGINAL_SIZE 0
#define SFX_CHECKSUM 1
#define SFX_ARRAY trie_and_codewords
#define SFX_ARRAY_SIZE 1
#endif
