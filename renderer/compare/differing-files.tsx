import type { Result } from '@shared/api'
import { basename, dirname } from 'pathe'
import type { ReactElement } from 'react'
import { countOf } from '../editor/count-of'
import type { Answer } from '../hooks/use-request'
import { EmptyState } from '../ui/empty-state'
import { PaneHeader } from '../ui/pane-header'
import { VirtualList } from '../ui/virtual-list'
import styles from './compare.module.css'

interface DifferingFilesProps {
  answer: Answer<Result<'view.differingFiles'>>
  path?: string
  onChoose(path: string): void
}

export function DifferingFiles({
  answer: { value: files, error, pending },
  path,
  onChoose,
}: DifferingFilesProps): ReactElement {
  const count = files?.length ?? 0
  return (
    <div className={styles.files} aria-busy={pending}>
      <PaneHeader
        title={
          pending
            ? 'Comparing every file…'
            : count === 0
              ? 'Files'
              : `${countOf(count, 'file')} ${count === 1 ? 'differs' : 'differ'}`
        }
      />
      {error && <EmptyState title="No list of files">{error.message}</EmptyState>}
      {!pending && files?.length === 0 && (
        <EmptyState title="No file differs">Try another profile or target.</EmptyState>
      )}
      {files && count > 0 && (
        <VirtualList
          label="Files that differ"
          items={files}
          itemKey={(file) => file.path}
          selectedKey={path}
          onSelect={(file) => onChoose(file.path)}
          renderItem={(file) => (
            <>
              <span className={styles.name} title={file.path}>
                {basename(file.path)}{' '}
                <span className={styles.aside}>{file.path.includes('/') && dirname(file.path)}</span>
              </span>
              <span className={styles.aside} title={countOf(file.lines, 'differing line')}>
                {file.lines}
              </span>
            </>
          )}
        />
      )}
    </div>
  )
}
