import './theme.css'
import { createRoot } from 'react-dom/client'
import { acceptDroppedFolders } from './actions/folders'
import { App } from './app'
import { followChecks } from './checks/follow-checks'
import { bindKeys } from './commands/bind-keys'
import { followService } from './state/follow-service'
import { followTheme } from './state/theme'

followTheme()
followService()
followChecks()
bindKeys()
acceptDroppedFolders()

createRoot(document.getElementById('root') ?? document.body).render(<App />)
