export const MAX_FILE_BYTES = 64 * 2 ** 20
export const MAX_PROJECT_FILES = 200_000
