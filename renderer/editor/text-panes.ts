export { CompareView } from '../compare/compare-view'
export { Banners } from './banners/banners'
export { SideBySide } from './panes/side-by-side'
