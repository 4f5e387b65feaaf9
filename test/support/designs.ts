export { CORRECT_DESIGNS } from './designs/correct.js';
export { FAULTY_DESIGNS, RARE_FAULTS, type Fault } from './designs/faulty.js';
export { HABITS, HIDING_BEHIND_ZERO, HIDING_FAULTS } from './designs/hiding.js';
