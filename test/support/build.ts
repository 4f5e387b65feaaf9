import { execSync } from 'node:child_process';

/** Tests of the command run what the present source bundles to. `npm test` adds the types. */
export default function build() {
  const script = process.env.npm_lifecycle_event === 'test' ? 'build' : 'bundle';
  execSync(`npm run --silent ${script}`, { stdio: ['ignore', 'inherit', 'inherit'] });
}
