// `npm run protocol`: writes client-overlay/protocol/ from the Rust types.
import { execSync } from 'node:child_process';

const options = { stdio: 'inherit', env: { ...process.env, WIZ_WRITE_PROTOCOL: '1' } };
execSync('cargo test --lib server::typescript', options);
execSync('npx prettier --write client-overlay/protocol', options);
