import { execSync } from 'node:child_process';

/** Tests of the command and of its types run what the present source builds to. */
export default function build() {
  execSync('npm run --silent build', { stdio: ['ignore', 'inherit', 'inherit'] });
}
