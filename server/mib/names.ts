export { completeName } from './naming/complete';
export {
  moduleIn,
  patternAllowance,
  resolveName,
  resolveNames,
  type NameOptions,
} from './naming/resolve';
