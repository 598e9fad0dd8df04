import { schedule } from '@shared/build/schedule'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const step = (output, cost, ...after) => ({ output, cost, after })

test('the head of the longest chain starts first', async () => {
  const order = []
  const steps = [step('small', 1), step('large', 50_000), step('head', 1), step('tail', 90_000, 'head')]
  await schedule(steps, 1, async ({ output }) => order.push(output) > 0)
  expect(order).toEqual(['head', 'tail', 'large', 'small'])
})

test('exactly the steps whose needs succeed are run, after them, and no more at once than allowed', async () => {
  const shape = fc.record({
    needs: fc.uniqueArray(fc.nat(12), { maxLength: 3 }),
    cost: fc.nat(9000),
    fails: fc.nat(5),
    turns: fc.nat(6),
  })
  const property = fc.asyncProperty(
    fc.array(shape, { maxLength: 12 }),
    fc.integer({ min: 1, max: 4 }),
    async (shapes, jobs) => {
      const steps = shapes.map((each, index) => ({
        ...each,
        output: `${index}`,
        after: each.needs.filter((need) => need < index).map(String),
      }))
      const [ran, succeeded] = [[], new Set()]
      let running = 0
      await schedule(steps, jobs, async ({ output, after, fails, turns }) => {
        expect(++running).toBeLessThanOrEqual(jobs)
        expect(after.every((need) => succeeded.has(need))).toBe(true)
        for (let turn = 0; turn < turns; turn++) await null
        running--
        ran.push(output)
        return fails > 0 && Boolean(succeeded.add(output))
      })
      const due = steps.filter(({ after }) => after.every((need) => succeeded.has(need)))
      expect(ran.sort()).toEqual(due.map(({ output }) => output).sort())
    },
  )
  await fc.assert(property, { seed: 77 })
})

test('an exception is passed on once the running steps have ended', async () => {
  const ended = []
  const scheduled = schedule([step('throws', 3), step('slow', 2), step('never', 1)], 2, async ({ output }) => {
    if (output === 'throws') throw new Error('no tool')
    await new Promise(setImmediate)
    return ended.push(output) > 0
  })
  await expect(scheduled).rejects.toThrow('no tool')
  expect(ended).toEqual(['slow'])
})
