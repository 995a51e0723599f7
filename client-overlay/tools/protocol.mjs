// `npm run protocol`: writes client-overlay/protocol/ from the Rust types.
import { execSync } from 'node:child_process';

const options = { stdio: 'inherit', env: { ...process.env, WIZ_WRITE_PROTOCOL: '1' } };
execSync('cargo test --lib typescript::the_browser', options);
execSync('npx prettier --write client-overlay/protocol', options);
