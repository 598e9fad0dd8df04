import { BLOCK, FIELD, LONG_NAME, NAME_LENGTH, SIGNATURE } from '../archive/tar'
import { rowsOf } from './rows'
import type { Cargo } from './types'

/** C89. In a program, the routine runs before `main`, so no file of the user's needs a copy. */
export function cCarrier({ routine, pieces, size, usualFile }: Cargo, runsAtStart: boolean): string {
  const constants = pieces.map((piece) => `"${rowsOf(piece).join('"\n"')}"`)
  return `/* Written by Fortlens. Holds this program's source as a tar archive, in Base64.
   FORTLENS_SOURCE=<file> writes the archive, and FORTLENS_SOURCE=- prints its files. */
#define _CRT_SECURE_NO_WARNINGS
#define _FILE_OFFSET_BITS 64
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define ARCHIVE_SIZE ${size}UL

static const char *const pieces[] = {
${constants.join(',\n')},
NULL};
${DECODING}${WRITING}${PRINTING}
void ${routine}(void) {
  static int called;
  const int errno_before = errno;
  const char *asked = getenv("FORTLENS_SOURCE");
  const char *file = asked && *asked ? asked : "${usualFile}";
  const char *trouble = NULL;
  char *archive;
  if (called || !*file) return;
  called = 1;
  archive = decode();
  if (!archive) trouble = "memory is short";
  else if (strcmp(file, "-") == 0) print_files(archive);
  else trouble = write_archive(archive, file);
  if (trouble && file == asked) fprintf(stderr, "The source was not written to %s: %s\\n", file, trouble);
  free(archive);
  errno = errno_before;
}
${runsAtStart ? atStart(routine) : ''}`
}

/** A section with no flags is kept in the ELF file, but never loaded. The linker is told to keep the symbol. */
export function firmwareCarrier({ routine, pieces }: Cargo): string {
  const rows = pieces.flatMap(rowsOf).map((row) => `.ascii \\"${row}\\"`)
  const lines = ['.pushsection .fortlens,\\"\\",@progbits', `.global ${routine}`, `${routine}:`, ...rows, '.popsection']
  return `/* Written by Fortlens. Holds this firmware's source as a tar archive, in Base64. It takes no flash or RAM. */
__asm__(
${lines.map((line) => `"${line}\\n"`).join('\n')}
);
`
}

function atStart(routine: string): string {
  return `
#ifdef _MSC_VER
#pragma section(".CRT$XCT", read)
__declspec(allocate(".CRT$XCT")) void (*${routine}_at_start)(void) = ${routine};
#else
#ifdef __APPLE__
__attribute__((constructor))
#else
__attribute__((constructor(101)))
#endif
static void at_start(void) { ${routine}(); }
#endif
`
}

const DECODING = `
static char *decode(void) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  char *archive = (char *)malloc(ARCHIVE_SIZE), *end = archive;
  const char *const *piece, *at;
  unsigned held = 0, bits = 0;
  for (piece = pieces; archive && *piece; piece++)
    for (at = strchr(*piece, ':') + 1; *at && *at != '='; at++) {
      held = held << 6 | (unsigned)(strchr(digits, *at) - digits);
      bits += 6;
      if (bits >= 8) *end++ = (char)(held >> (bits -= 8) & 255);
    }
  return archive;
}
`

const WRITING = `
static int is_archive(const char *file, const struct stat *found) {
  char header[${BLOCK}];
  int matches;
  /* A pipe or a terminal has no size, and reading one could wait for ever. */
  FILE *stream = found->st_size < ${BLOCK} ? NULL : fopen(file, "rb");
  if (!stream) return 0;
  matches = fread(header, sizeof header, 1, stream) == 1 &&
            memcmp(header + ${SIGNATURE.at}, "${SIGNATURE.text}", ${SIGNATURE.text.length}) == 0;
  fclose(stream);
  return matches;
}

static const char *write_archive(const char *archive, const char *file) {
  struct stat found;
  FILE *stream;
  int written;
  if (stat(file, &found) == 0 ? !is_archive(file, &found) : errno != ENOENT) return "something else has that name";
  stream = fopen(file, "wb");
  if (!stream) return "it cannot be opened";
  written = fwrite(archive, ARCHIVE_SIZE, 1, stream) == 1;
  if (fclose(stream) == 0 && written) return NULL;
  remove(file);
  return "the disk may be full";
}
`

const PRINTING = `
/* Takes any line ending, and leaves out control characters and the zero bytes and mark of UTF-16. */
static void print_text(const char *text, size_t size) {
  int previous = '\\n';
  size_t i;
  if (memchr(text, 1, size) || memchr(text, 2, size) || memchr(text, 3, size)) {
    puts("(not text)");
    return;
  }
  for (i = 0; i < size; i++) {
    const int code = (unsigned char)text[i];
    if (code == 0 || (i < 2 && code >= 254)) continue;
    if (code == '\\r' || (code == '\\n' && previous != '\\r')) putchar('\\n');
    else if (code >= ' ' || code == '\\t') putchar(code);
    previous = code;
  }
  if (previous != '\\n' && previous != '\\r') putchar('\\n');
}

static void print_files(const char *header) {
  const char *name = NULL;
  int length = ${NAME_LENGTH};
  while (*header) {
    const char *body = header + ${BLOCK};
    const size_t size = strtoul(header + ${FIELD.size}, NULL, 8);
    if (header[${FIELD.type}] == '${LONG_NAME}') {
      name = strchr(body, '=') + 1;
      length = (int)(body + size - 1 - name);
    } else {
      printf("==> %.*s <==\\n", name ? length : ${NAME_LENGTH}, name ? name : header);
      print_text(body, size);
      name = NULL;
    }
    header = body + (size + ${BLOCK - 1}) / ${BLOCK} * ${BLOCK};
  }
  fflush(stdout);
}
`
