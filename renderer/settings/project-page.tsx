import { entryOf } from '@shared/memo'
import type { ExtensionConfig, ProjectConfig } from '@shared/project/schema'
import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import { Field, Line } from '../ui/form'
import { IconButton } from '../ui/icon-button'
import { AddForm } from './add-form'
import { type Scope, set, within } from './scope'
import { Control, type Setting, Settings } from './setting'
import styles from './settings.module.css'
import { FORM } from './target-settings'

const GENERAL: Setting<ProjectConfig>[] = [
  {
    key: 'encoding',
    label: 'Code page',
    format: 'text',
    placeholder: 'Guessed for each file',
    help: 'For files that are not Unicode, if accents look wrong: windows-1252, cp437, shift_jis and so on.',
  },
  {
    key: 'inferTargets',
    label: 'Found programs',
    choices: [
      [undefined, 'Are targets until one is set here'],
      [true, 'Are always targets'],
    ],
    help: 'Fortlens makes a target of each main program that it finds.',
  },
]

const EXTENSION: Setting<ExtensionConfig>[] = [
  {
    key: 'language',
    label: 'Language',
    choices: [
      ['fortran', 'Fortran'],
      ['c', 'C'],
      ['c++', 'C++'],
      ['assembly', 'Assembly'],
    ],
  },
  FORM,
  {
    key: 'preprocess',
    label: 'Preprocessing',
    choices: [
      [undefined, 'Preprocess: default'],
      [true, 'Preprocessed'],
      [false, 'Not preprocessed'],
    ],
  },
  {
    key: 'include',
    label: 'Role',
    choices: [
      [undefined, 'Compiled'],
      [true, 'Included'],
    ],
  },
]

interface ProjectPageProps {
  project: Scope<ProjectConfig>
  onAddTarget(name: string): Promise<boolean>
}

export function ProjectPage({ project, onAddTarget }: ProjectPageProps): ReactElement {
  const { extensions } = project.values
  async function addExtension(typed: string): Promise<boolean> {
    const extension = typed.replace(/^\*?\.?/, '.')
    return Boolean(entryOf(extensions, extension)) || set(project, ['extensions', extension], { language: 'fortran' })
  }

  return (
    <>
      <div className={styles.title}>
        <h3>Whole project</h3>
      </div>
      <div className={styles.fields}>
        <Field label="New target" help="A program or library to build, with its own sources and macros.">
          <AddForm label="Name of the new target" placeholder="Name of the new target" onAdd={onAddTarget} />
        </Field>
        <Field label="File extensions" help="The usual ones are known. Add any that this project uses in its own way.">
          {Object.entries(extensions ?? {}).map(([extension, values]) => (
            <Extension
              key={extension}
              extension={extension}
              scope={within(project, ['extensions', extension], values)}
            />
          ))}
          <AddForm label="New extension" placeholder=".src" onAdd={addExtension} />
        </Field>
        <Settings scope={project} settings={GENERAL} />
      </div>
    </>
  )
}

function Extension({ extension, scope }: { extension: string; scope: Scope<ExtensionConfig> }): ReactElement {
  const settings = EXTENSION.filter(({ key }) => key !== 'form' || scope.values.language === 'fortran')
  return (
    <Line>
      <code className={styles.extension}>{extension}</code>
      {settings.map((setting) => (
        <Control key={setting.key} scope={scope} setting={{ ...setting, label: `${setting.label} of ${extension}` }} />
      ))}
      <IconButton className={styles.last} icon={X} label={`Remove ${extension}`} onClick={() => set(scope, [])} />
    </Line>
  )
}
