export { completeName } from './naming/complete';
export { resolveName } from './naming/resolve';
