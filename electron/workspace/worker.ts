import { keepCompiledCode } from '../code-cache'

keepCompiledCode()

// Tasks wait in the port until this listens.
void import('./analysis/answer-tasks')
