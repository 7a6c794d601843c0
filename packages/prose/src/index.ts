export { Statements } from './statement.ts';
