import { createInterface } from 'node:readline/promises'
import { findOnPath, run } from './run.js'

/** How to get gfortran, by the package manager that is there. */
const GFORTRAN_COMMANDS = new Map([
  ['apt-get', 'sudo apt-get install gfortran'],
  ['dnf', 'sudo dnf install gcc-gfortran'],
  ['zypper', 'sudo zypper install gcc-fortran'],
  ['pacman', 'sudo pacman -S gcc-fortran'],
  ['apk', 'sudo apk add gfortran musl-dev'],
])

/**
 * Installs gfortran if it is missing and that can be done; otherwise says how.
 * @returns {Promise<void>}
 */
export async function ensureGfortran() {
  if (findOnPath('gfortran') || (await installWithApt(['gfortran'], 'to build Fortran'))) return
  const command = gfortranCommand(process.platform, (manager) => findOnPath(manager) !== undefined)
  console.error(`gfortran is not installed. Viewing works without it; to build, run: ${command}`)
}

/**
 * @param {string} platform
 * @param {(manager: string) => boolean} has
 * @returns {string}
 */
export function gfortranCommand(platform, has) {
  if (platform === 'darwin') return 'brew install gcc'
  if (platform === 'win32') return 'winget install BrechtSanders.WinLibs.POSIX.UCRT'
  return [...GFORTRAN_COMMANDS].find(([manager]) => has(manager))?.[1] ?? 'conda install -c conda-forge gfortran'
}

/**
 * On Debian and Ubuntu, installs packages: at once as root, and through sudo after asking.
 * @param {readonly string[]} packages
 * @param {string} purpose such as "to build Fortran"
 * @returns {Promise<boolean>} whether they were installed
 */
export async function installWithApt(packages, purpose) {
  if (process.platform !== 'linux' || !findOnPath('apt-get')) return false
  const names = packages.join(', ')
  const isRoot = process.getuid?.() === 0
  if (!isRoot && !(findOnPath('sudo') && (await agrees(`Install ${names} with sudo, ${purpose}?`)))) return false
  console.log(`Installing ${names}, ${purpose}…`)
  const apt = [...(isRoot ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const errorsOnly = { stdio: ['inherit', 'ignore', 'inherit'] }
  // One unreachable source fails the update, yet the packages may well come from another.
  run([...apt, 'update'], errorsOnly)
  return run(
    [...apt, '-o', 'DPkg::Lock::Timeout=120', 'install', '-y', '--no-install-recommends', ...packages],
    errorsOnly,
  )
}

/**
 * @param {string} question
 * @returns {Promise<boolean>} false where there is nobody to ask
 */
async function agrees(question) {
  if (!process.stdin.isTTY) return false
  const prompt = createInterface({ input: process.stdin, output: process.stdout })
  const answer = await prompt.question(`${question} [y/N] `).catch(() => '')
  prompt.close()
  return /^y(es)?$/i.test(answer.trim())
}
