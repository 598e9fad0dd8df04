import { Bug } from 'lucide-react'
import { Component, type ReactNode } from 'react'
import { asRefusal } from '../state/notices'
import { Button } from './button'
import { EmptyState } from './empty-state'

interface Props {
  /** What the user calls the part inside: "The file list". */
  name: string
  /** Shown in place of the usual message. */
  fallback?(message: string): ReactNode
  children: ReactNode
}

/** Keeps a fault in one part from taking the whole window. */
export class ErrorBoundary extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {}

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: asRefusal(error).message }
  }

  override render(): ReactNode {
    const { name, fallback, children } = this.props
    const { failure } = this.state
    if (failure === undefined) return children
    if (fallback) return fallback(failure)
    return (
      <EmptyState
        icon={Bug}
        title={`${name} stopped working`}
        actions={
          <>
            <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
            <Button onClick={() => location.reload()}>Reload the window</Button>
          </>
        }
      >
        {`This is a fault in Fortlens; your files and unsaved text are safe.\n${failure}`}
      </EmptyState>
    )
  }
}
