import { PROJECT_FILE, projectConfig } from '@shared/project/schema'
import { expect, test } from 'vitest'
import { z } from 'zod'

// As input, the schema lets unknown keys through, as Fortlens does.
const schema = { title: PROJECT_FILE, ...z.toJSONSchema(projectConfig, { io: 'input', target: 'draft-7' }) }

test('the published schema is current (`npm run schema` writes it)', async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../fortlens.schema.json')
})

test('it allows unknown keys', () => {
  expect(JSON.stringify(schema)).not.toContain('"additionalProperties":false')
})
