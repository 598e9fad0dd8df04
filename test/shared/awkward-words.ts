/** Arguments that some shell would split, expand or swallow. */
export const AWKWARD_WORDS = [
  'plain',
  '',
  '/DN=1',
  'two words',
  '-DDIR="C:\\Program Files (x86)\\a & b"',
  "-DS='it''s'",
  'trailing slash\\',
  'say \\"hi\\"',
  '5" & more',
  '$HOME `id` $(id) *',
  '%PATH% 100% !x! ^',
  'a;b,c|d<e>f',
  '#hash',
]
