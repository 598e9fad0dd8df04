/** Whether a window opened by this process would be seen. */
export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env
  const alwaysGraphical = process.platform === 'win32' || process.platform === 'darwin'
  return alwaysGraphical ? !SSH_CONNECTION : Boolean(DISPLAY || WAYLAND_DISPLAY)
}
