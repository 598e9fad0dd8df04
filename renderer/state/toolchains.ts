import type { ToolchainReport } from '@shared/api/workspace'
import { create } from 'zustand'
import { request } from '../service'

/** By profile; empty until the machine has been searched. */
export const useToolchains = create<{ toolchains: ReadonlyMap<string, ToolchainReport> }>(() => ({
  toolchains: new Map(),
}))

export async function loadToolchains(refresh = false): Promise<void> {
  const reports = await request('project.toolchains', { refresh })
  useToolchains.setState({ toolchains: new Map(reports.map((report) => [report.profile, report])) })
}

export function describeToolchain(toolchain: ToolchainReport | undefined): string | undefined {
  return toolchain && (toolchain.installed ? (toolchain.version ?? 'installed') : 'view only')
}
