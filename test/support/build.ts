import { execSync } from 'node:child_process';

/** Tests of the command run what `npm run build` makes of the present source. */
export default function build() {
  execSync('npm run build', { stdio: ['ignore', 'inherit', 'inherit'] });
}
