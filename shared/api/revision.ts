/** The revision of a file that is not there. */
export const ABSENT = 'absent'
