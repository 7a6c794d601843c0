export { Statements } from '../../../apps/console/src/text/statement.ts';
