export { completeName } from './naming/complete';
export { moduleIn, resolveName, type NameOptions } from './naming/resolve';
