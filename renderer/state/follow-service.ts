import { onEvent, onReconnect, request } from '../service'
import { useApp } from './app'
import { IDLE, useBuild } from './build'
import { followProject, refreshBuildProblems, refreshTerminals } from './follow-project'
import { flushLayout } from './layout'
import { notify, reportFailure } from './notices'
import { focusTerminal, useTerminals } from './terminals'
import { noteFilesChanged, receiveWorkspace } from './workspace'

/** Fills the stores from the service, and keeps them so for the life of the page. */
export function followService(): void {
  followProject()
  onEvent('app.changed', (app) => useApp.setState({ app }))
  onEvent('app.notice', notify)
  onEvent('tasks.changed', (tasks) => useApp.setState({ tasks }))
  onEvent('workspace.changed', receiveWorkspace)
  onEvent('files.changed', noteFilesChanged)
  onEvent('terminals.changed', (terminals) => useTerminals.setState({ terminals }))
  onEvent('build.progress', (progress) => {
    const starts = progress.phase === 'running' && useBuild.getState().progress.phase !== 'running'
    useBuild.setState({ progress })
    if (starts) focusTerminal('run')
    // The build may be one that this page did not start, or whose answer was lost with the connection.
    if (starts || progress.phase === 'idle') void refreshBuildProblems()
  })
  onReconnect(() => catchUp().catch(reportFailure))
  addEventListener('pagehide', flushLayout)
  loadState().catch(reportFailure)
}

async function loadState(): Promise<void> {
  const [app, workspace] = await Promise.all([request('app.state', {}), request('workspace.state', {})])
  receiveWorkspace(workspace)
  useApp.setState({ app })
}

async function catchUp(): Promise<void> {
  useApp.setState({ tasks: [] })
  useBuild.setState({ progress: IDLE })
  await loadState()
  await Promise.all([refreshTerminals(), refreshBuildProblems()])
}
