import { create } from 'zustand'

interface Question<Choice extends string = string> {
  title: string
  message: string
  /** The labels of the buttons; the first is the default, and stands at the right as in every dialog. */
  choices: readonly Choice[]
}

interface OpenQuestion extends Question {
  answer(choice: string | undefined): void
}

/** They are put one at a time, oldest first. */
export const useQuestions = create<{ questions: OpenQuestion[] }>(() => ({ questions: [] }))

/** Undefined when the user dismisses the question. */
export function ask<const Choice extends string>(question: Question<Choice>): Promise<Choice | undefined> {
  return new Promise((resolve) => {
    const open: OpenQuestion = {
      ...question,
      answer(choice) {
        useQuestions.setState(({ questions }) => ({ questions: questions.filter((other) => other !== open) }))
        resolve(question.choices.find((offered) => offered === choice))
      },
    }
    useQuestions.setState(({ questions }) => ({ questions: [...questions, open] }))
  })
}
